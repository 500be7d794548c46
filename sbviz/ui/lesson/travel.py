"""From one link of the lesson to the next. The visitor's own instance goes along, in the parameter `own`."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from sbviz.core.errors import InputError
from sbviz.inputs.links import Setting
from sbviz.lessons.examples import example_instance
from sbviz.lessons.stop import TASK_PARAMETERS, Stop
from sbviz.lessons.tour import is_stop, neighbouring_step, stop_named, stops
from sbviz.lessons.turns import with_consequences
from sbviz.ui.site import PAGES
from sbviz.ui.state.place import INSTANCE_PARAMETERS, Place, query


def stop_at(place: Place) -> Stop | None:
    return stop_named(name) if is_stop(name := place.parameters.get("stop", "")) else None


def has_example(place: Place, stop: Stop) -> bool:
    try:
        return place.setting == Setting(example_instance(stop.step_in(place.parameters).picture.example))
    except InputError:
        return False


def completed(place: Place) -> Place:
    """Give a link that has a stop but no step, or no numbers, the step's page, instance and controls."""
    stop = stop_at(place)
    if stop is None:
        return place
    if not (stop.page == place.page and place.has_chosen_instance):
        work = {"deal": stop.deal_from(0), **place.only(*TASK_PARAMETERS)}
        return _at_step(place, stop, stop.part_in(place.parameters), work)
    if "part" in place.parameters:
        return place
    # Links from before stops had steps show the task, with the stop's picture as the link has set it.
    return place.changed({"part": stop.task_part})


def opened(place: Place, name: str, part: object, random: int) -> Place:
    """Return a step of the stop `name`, or of the first if there is none such, with a new deal."""
    stop = stop_named(name) if is_stop(name) else stops()[0]
    return _at_step(place, stop, stop.part_in({"part": str(part)}), {"deal": stop.deal_from(random)})


def stepped(place: Place, by: int, random: int) -> Place:
    """Return the next step or the previous one, which may belong to another stop."""
    stop = stop_at(place)
    if stop is None or (following := neighbouring_step(stop, stop.part_in(place.parameters), by)) is None:
        return place
    other, part = following
    return turned(place, part) if other is stop else opened(place, other.name, part, random)


def turned(place: Place, part: object) -> Place:
    """Return another step of the same stop. The work on its task goes along."""
    if (stop := stop_at(place)) is None:
        return place
    return _at_step(place, stop, stop.part_in({"part": str(part)}), place.only(*TASK_PARAMETERS))


def answered(place: Place, changes: Mapping[str, str]) -> Place:
    """Return `place` with `changes`, and with what a right answer among them sets in a stop's picture."""
    stop = stop_at(place)
    return place.changed(with_consequences(stop, place.parameters, changes) if stop else changes)


def left(place: Place, page: str = "") -> Place:
    """Return `page` with the visitor's own instance, whether or not they are in the lesson."""
    page = page if page in PAGES else ""
    return place.at(page, _own_parameters(place)) if stop_at(place) else place.on_page(page)


def _at_step(place: Place, stop: Stop, part: int, work: Mapping[str, object]) -> Place:
    revealed = stop.revealed_controls if "reveal" in work and part == stop.task_part else {}
    own = query(_own_parameters(place))
    return place.at(stop.page, stop.link(part)).changed({**work, **revealed, "own": own})


def _own_parameters(place: Place) -> dict[str, str]:
    """A stored link or file may pair a stop with other numbers than its example. Those are the visitor's."""
    stop = stop_at(place)
    if stop is None or not ("own" in place.parameters or has_example(place, stop)):
        return place.only(*INSTANCE_PARAMETERS)
    own = parse_qsl(place.parameters.get("own", ""))
    return {name: value for name, value in own if name in INSTANCE_PARAMETERS}
