"""The guided lesson, whose card takes the place of a page's title, navigation and sidebar."""

from sbviz.lessons.card import card_data
from sbviz.lessons.stop import Stop
from sbviz.lessons.turns import turn
from sbviz.ui import prose
from sbviz.ui.components import controls
from sbviz.ui.lesson import travel
from sbviz.ui.state import link
from sbviz.ui.surface import drawing, surface

START_BUTTON = '<button class="sb-button primary sb-start">Start the guided lesson</button>'
"""controls.js makes it resume at the stop that this browser saw last."""


def is_on() -> bool:
    return current_stop() is not None


def current_stop() -> Stop | None:
    return travel.stop_at(drawing().place)


def wants(figure: str) -> bool:
    """Return whether to draw `figure`. A stop shows only the figure that it is about."""
    return (stop := current_stop()) is None or stop.figure == figure


def is_asking() -> bool:
    """Return whether a stop still waits for its answer, which the picture must not give away."""
    return (stop := current_stop()) is not None and turn(stop, link.parameters()).is_open


def offers_dial(parameter: str) -> bool:
    if (stop := current_stop()) is None or parameter in stop.goal:
        return True
    return parameter == stop.dial and ("answer" in stop.goal or not is_asking())


def start_button_without_sidebar() -> None:
    """Show it on the first page. The style sheet hides it unless the sidebar is closed, as on a phone."""
    if not (link.is_presenting() or link.current_page().path):
        controls.show("second-start", START_BUTTON)


def draw_card() -> bool:
    """Draw the link's stop, and return whether it has one."""
    if (stop := current_stop()) is None:
        if "stop" in link.parameters():
            prose.notice(
                "The link names a lesson stop that does not exist. The lesson starts from the sidebar."
            )
        return False
    with surface().box("lesson"):
        data = card_data(stop, turn(stop, link.parameters()))
        surface().component("card", "", data | {"hasOwn": "own" in link.parameters()})
    if not (stop.deals or travel.has_example(drawing().place, stop)):
        with surface().row(align="center"):
            prose.notice(
                "The picture shows the numbers of your link or file, and the words are about the stop's own."
            )
            controls.request_button("Use the stop's numbers", {"do": "open stop", "stop": stop.name})
    return True
