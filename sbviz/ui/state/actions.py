"""Answering the browser's requests. The same message always gets the same answer, so one may come twice."""

import logging
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import parse_qsl

from sbviz.ui import recorder
from sbviz.ui.lesson import travel
from sbviz.ui.sidebar import editor
from sbviz.ui.sidebar.draft import Draft
from sbviz.ui.site import PAGES
from sbviz.ui.state.message import Message, Refusals
from sbviz.ui.state.place import Place


@dataclass(frozen=True)
class Answer:
    here: Place
    places: Mapping[int, Place]
    """Where each entry of the history leads, of those that the browser does not know yet."""
    refusals: Refusals


def answer(message: Message, screen: str) -> Answer:
    """Carry out the requests of `message` in their order."""
    places: dict[int, Place] = {}
    refusals = message.refusals

    def place_of(known: Place | int) -> Place:
        if isinstance(known, int):
            return places[known]
        return travel.completed(known if known.page in PAGES else replace(known, page=""))

    for request in message.requests:
        place = place_of(request.start)
        try:
            place, refusals = _after(request.action, place, refusals, screen)
        except Exception:
            # The browser repeats a request until it is answered, so a fault must not keep the answer from it.
            logging.getLogger(__name__).exception("A request failed, and was skipped.")
        places[request.entry] = place
    here = place_of(message.here)
    if isinstance(message.here, Place) and here != message.here:
        places[message.entry] = here
    return Answer(here, places, refusals)


def _after(
    action: Mapping[str, Any], place: Place, refusals: Refusals, screen: str
) -> tuple[Place, Refusals]:
    if action.get("scene", place.scene) != place.scene:
        return place, refusals
    match action["do"]:
        case "change":
            return _changed(place, _newest_changes(action, place, screen)), refusals
        case "draw":
            return place.changed({action["parameter"]: action["random"] % action["below"]}), refusals
        case "open stop":
            return travel.opened(place, action["stop"], action.get("part"), action["random"]), refusals
        case "open step":
            return travel.turned(place, action["part"]), refusals
        case "next step":
            return travel.stepped(place, action["by"], action["random"]), refusals
        case "leave":
            return travel.left(place), refusals
    # Numbers that are typed during the lesson are the visitor's own, and so lead out of it.
    own = travel.left(place).on_page(action.get("page", "")) if travel.stop_at(place) else place
    draft = editor.after(action, Draft.of(own, refusals))
    return draft.place, draft.refusals


def _newest_changes(action: Mapping[str, Any], place: Place, screen: str) -> dict[str, str]:
    """Return what a pressed control changes. The browser names it if it was drawn for an older link."""
    changes = action.get("changes", "")
    if "name" in action:
        offered = recorder.offered_changes(place, screen)
        changes = changes if offered is None else offered.get(action["name"], "")
    return dict(parse_qsl(changes, keep_blank_values=True))


def _changed(place: Place, changes: dict[str, str]) -> Place:
    if (page := changes.pop("page", None)) is not None:
        return travel.left(place, page).changed(changes)
    return travel.answered(place, changes)
