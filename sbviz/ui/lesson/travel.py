"""From one link of the lesson to the next. The visitor's own instance goes along, in the parameter `own`."""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from sbviz.core.errors import InputError
from sbviz.inputs.links import Setting
from sbviz.lessons.examples import example_instance
from sbviz.lessons.stop import Stop
from sbviz.lessons.tour import is_stop, neighbour, stop_named, stops
from sbviz.lessons.turns import with_consequences
from sbviz.ui.site import PAGES
from sbviz.ui.state.place import INSTANCE_PARAMETERS, Place, query

_DEALS = 10_000


def stop_at(place: Place) -> Stop | None:
    return stop_named(name) if is_stop(name := place.parameters.get("stop", "")) else None


def has_example(place: Place, stop: Stop) -> bool:
    try:
        return place.setting == Setting(example_instance(stop.example))
    except InputError:
        return False


def completed(place: Place) -> Place:
    """Give `?stop=name` alone, on any page, the stop's page, instance and controls."""
    stop = stop_at(place)
    if stop is None or (stop.page == place.page and place.has_chosen_instance):
        return place
    return _at_stop(place, stop, place.parameters.get("deal"))


def opened(place: Place, name: str, random: int) -> Place:
    """Return the start of the stop `name`, or of the first if there is none such, with a new deal."""
    return _at_stop(place, stop_named(name) if is_stop(name) else stops()[0], random % _DEALS)


def stepped(place: Place, by: int, random: int) -> Place:
    """Return the next stop or the previous one, if there is one."""
    stop = stop_at(place)
    following = stop and neighbour(stop, by)
    return _at_stop(place, following, random % _DEALS) if following else place


def answered(place: Place, changes: Mapping[str, str]) -> Place:
    """Return `place` with `changes`, and with what a right answer among them sets in a stop's picture."""
    stop = stop_at(place)
    return place.changed(with_consequences(stop, place.parameters, changes) if stop else changes)


def left(place: Place, page: str = "") -> Place:
    """Return `page` with the visitor's own instance, whether or not they are in the lesson."""
    page = page if page in PAGES else ""
    return place.at(page, _own_parameters(place)) if stop_at(place) else place.on_page(page)


def _at_stop(place: Place, stop: Stop, deal: object) -> Place:
    extras = {"deal": deal if stop.deals else None, "own": query(_own_parameters(place))}
    return place.at(stop.page, stop.parameters).changed(extras)


def _own_parameters(place: Place) -> dict[str, str]:
    """A stored link or file may pair a stop with other numbers than its example. Those are the visitor's."""
    stop = stop_at(place)
    if stop is None or not ("own" in place.parameters or has_example(place, stop)):
        return place.only(*INSTANCE_PARAMETERS)
    own = parse_qsl(place.parameters.get("own", ""))
    return {name: value for name, value in own if name in INSTANCE_PARAMETERS}
