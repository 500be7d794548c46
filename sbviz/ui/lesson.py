"""The guided lesson, whose card takes the place of a page's title, navigation and sidebar."""

from urllib.parse import urlencode

import streamlit as st

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.core.labels import Labels
from sbviz.inputs.links import Setting
from sbviz.inputs.reader import read_text
from sbviz.lessons.card import card_data
from sbviz.lessons.examples import example_instance
from sbviz.lessons.stop import Stop
from sbviz.lessons.tour import is_stop, stop_named, stops
from sbviz.lessons.turns import turn, with_consequences
from sbviz.ui import prose
from sbviz.ui.components import card
from sbviz.ui.state import link

_LEAVING = {"go", "leave", "numbers"}


def is_on() -> bool:
    return is_stop(st.query_params.get("stop", ""))


def current_stop() -> Stop | None:
    return stop_named(st.query_params["stop"]) if is_on() else None


def wants(figure: str) -> bool:
    """A stop shows only the figure it is about."""
    return (stop := current_stop()) is None or stop.figure == figure


def is_asking() -> bool:
    """Whether a stop still waits for its answer, which the picture must not give away."""
    return (stop := current_stop()) is not None and turn(stop, st.query_params).is_open


def offers_dial(parameter: str) -> bool:
    if (stop := current_stop()) is None or parameter in stop.goal:
        return True
    return parameter == stop.dial and ("answer" in stop.goal or not is_asking())


def _go(stop: Stop, deal: str = "") -> None:
    """The visitor's own numbers go along in the link, to come back when they leave."""
    own = {name: value for name, value in _own_parameters().items() if name != "present"}
    dealt = {"deal": deal} if stop.deals and deal else {}
    kept = {"own": urlencode(own, safe=",")} if own else {}
    link.go(stop.page, stop.parameters | dealt | link.presenting() | kept)


def _leave() -> None:
    link.go("", _own_parameters())


def _own_parameters() -> dict[str, str]:
    stop = current_stop()
    is_visitors = stop is not None and "own" not in st.query_params and not _has_example(stop)
    return link.carried_parameters() if is_visitors else link.own_parameters()


def complete_link() -> None:
    """`?stop=name` alone, on any page, opens that stop with its instance and controls."""
    if (stop := current_stop()) is not None and not (
        stop.page == link.current_page().path and link.has_chosen_instance()
    ):
        _go(stop, st.query_params.get("deal", ""))


def _has_example(stop: Stop) -> bool:
    try:
        return link.current_setting() == Setting(example_instance(stop.example))
    except InputError:
        return False


def _offer_example(stop: Stop) -> None:
    """A stored link or file may pair a stop with other numbers. They stay, but the words do not fit them."""
    with st.container(horizontal=True, vertical_alignment="center"):
        prose.notice(
            "The picture shows the numbers of your link or file, and the words are about the stop's own."
        )
        if st.button("Use the stop's numbers"):
            _go(stop)


def start_button(key: str | None = None) -> None:
    stop = st.session_state.get("last_stop")
    if st.button(f"{'Resume' if stop else 'Start'} the guided lesson", key, type="primary", width="stretch"):
        _go(stop or stops()[0])


def start_button_without_sidebar() -> None:
    """On the first page. The style sheet shows it only while the sidebar is closed, as it is on a phone."""
    if not (link.is_presenting() or link.current_page().path):
        start_button("second-start")


def draw_card() -> bool:
    """Returns whether there is a stop to show."""
    if (stop := current_stop()) is None:
        if "stop" in st.query_params:
            prose.notice(
                "The link names a lesson stop that does not exist. The lesson starts from the sidebar."
            )
        return False
    st.session_state["last_stop"] = stop
    data = card_data(stop, turn(stop, st.query_params))
    with st.container(key="lesson"):
        picked = card.mount(
            data | {"present": link.is_presenting(), "hasOwn": "own" in st.query_params}, _answer
        )
    _follow(picked)
    if not (stop.deals or _has_example(stop)):
        _offer_example(stop)
    return True


def _answer(changes: dict[str, str]) -> None:
    if (stop := current_stop()) is None or changes.keys() & _LEAVING:
        return
    link.change(with_consequences(stop, st.query_params, changes))


def _follow(picked: dict[str, str]) -> None:
    if is_stop(picked.get("go", "")):
        _go(stop_named(picked["go"]), picked.get("deal", ""))
    if "leave" in picked:
        _leave()
    if "numbers" in picked:
        _solve(picked["numbers"])
    if "present" in picked:
        st.rerun()  # The style sheet lies outside the page's fragment.


def _solve(text: str) -> None:
    """The last stop leads on to the visitor's own numbers."""
    try:
        reading = read_text(text)
        coefficients = reading.coefficients or CoefficientSet.interval(2)
        instance = Instance(reading.x, coefficients, reading.target or 0)
    except InputError as error:
        prose.error(str(error))
        return
    del st.session_state["last_stop"]
    setting = Setting(instance, labels=Labels.of(instance.n, reading.names, reading.scale))
    link.go("solve", link.parameters_for(setting) | link.presenting())
