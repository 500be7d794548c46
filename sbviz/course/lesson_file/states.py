"""Listing the states of a stop, by following the link changes of its own pictures and card."""

import heapq
import json
import re
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from html import escape, unescape
from itertools import count, islice
from typing import Any
from urllib.parse import parse_qsl

from sbviz.course.lesson_file.packing import Frames, Numbering, as_json
from sbviz.experiments.games.game import Game
from sbviz.inputs.links import link_value
from sbviz.lessons.card import card_data, task_data, work_data
from sbviz.lessons.stop import Stop
from sbviz.lessons.turns import Turn, check_question, shown_turn, turn, with_consequences
from sbviz.ui.recorder import Part, pictures_and_words

Link = Mapping[str, str]

SCREENS = ("medium", "narrow")
ANY_OTHER_NUMBER = "987654321"
"""Stands for every typed number that has no feedback of its own."""
_NEAR = 12
"""Four clicks that change one parameter, or one click beside an answer or a dial."""
_MOST_TAGS = 15_000
"""Past this many different tags, a stop's pictures share too little for further clicks to fit."""
_MOST_GAME_STATES, _DEALS_TRIED = 6000, 10
_RETRIES = 3
_ANSWERS = ("answer", "guess")
_MARK = re.compile(r'data-set="([^"]*)"')


def changed(link: Link, changes: Mapping[str, object]) -> Link:
    return {name: str(value) for name, value in {**link, **changes}.items() if value not in (None, "")}


def drawable(part: Part) -> Part:
    if "spec" not in part.data:
        return part
    words = f"{escape(part.data['alt'])} The app draws this chart."
    return Part("html", {"html": f'<p class="sb-notice">{words}</p>'})


def listable_deals(stop: Stop, wanted: int) -> list[int]:
    """The first deals of a challenge whose every state fits in the file."""
    if stop.challenge is None or stop.challenge.game.is_free_edit:
        return []
    return list(islice((deal for deal in range(_DEALS_TRIED) if _fits(stop.challenge.game(deal))), wanted))


def _fits(start: Game) -> bool:
    games, seen = [start], {start.state}
    for game in games:
        for later in map(game.after, filter(game.accepts, game.moves)):
            if later.state not in seen:
                seen.add(later.state)
                games.append(later)
        if len(games) > _MOST_GAME_STATES:
            return False
    return True


class _States:
    """A state has its parts for each screen, and for each pick the next state and card.

    The card lies on the way and not in the state, so that a wrong answer costs no state of its own.
    """

    def __init__(self, stop: Stop) -> None:
        self.stop = stop
        self._frames, self._parts = Frames(), Numbering()
        self._card_numbers: dict[Hashable, int] = {}
        self._cards: list[dict[str, Any]] = []
        self._scenes: dict[Hashable, dict[str, list[int]]] = {}
        self.picks: dict[Hashable, dict[str, tuple[Hashable, int]]] = {}
        self.starts: list[Hashable] = []

    def add(self, key: Hashable, link: Link, is_drawn: bool = True) -> list[Part]:
        shown = {
            screen: [*map(drawable, pictures_and_words(self.stop.page, link, screen))]
            for screen in SCREENS * is_drawn
        }
        self._scenes[key] = {
            screen: [self._parts[as_json([kind, self._frames.taken_from(data)])] for kind, data in parts]
            for screen, parts in shown.items()
        }
        self.picks[key] = {}
        return [part for parts in shown.values() for part in parts]

    @property
    def is_full(self) -> bool:
        return len(self._frames.tags) > _MOST_TAGS

    def card(self, now: Turn) -> int:
        """The browser tells one slip from another, by where it was made."""
        now = replace(now, slip=now.slip and "slip")
        key = repr(replace(now, game=None))
        if key not in self._card_numbers:
            self._card_numbers[key] = len(self._cards)
            self._cards.append(task_data(now) | {"work": work_data(self.stop, now, self.stop.task_part)})
        return self._card_numbers[key]

    def data(self) -> dict[str, Any]:
        """The first state and card are the start. A card here holds only the task's part of it."""
        numbers = {key: number for number, key in enumerate(self._scenes)}

        def picks(key: Hashable) -> dict[str, tuple[int, int]]:
            listed = ((pick, to, card) for pick, (to, card) in self.picks[key].items() if to in numbers)
            return {pick: (numbers[to] - numbers[key], card) for pick, to, card in listed}

        return {
            "tags": list(self._frames.tags),
            "runs": list(self._frames.runs),
            "frames": list(self._frames.frames),
            "parts": [json.loads(str(part)) for part in self._parts],
            "cards": self._cards,
            "states": [{**scene, "picks": picks(key)} for key, scene in self._scenes.items()],
            "starts": [numbers[key] for key in self.starts],
        }


def game_states(stop: Stop, deal: int, most: int | None) -> dict[str, Any]:
    """With `most`, a worked case: a good player's moves in any order, and every move that is refused."""
    challenge, states = stop.challenge, _States(stop)
    assert challenge is not None

    def link(game: Game) -> Link:
        return changed(stop.parameters, {"deal": deal, "played": link_value(game.played)})

    start = challenge.game(deal)
    model, games, seen = start.finished().played, [start], {start.state}
    cards: dict[Hashable, int] = {}

    def card(game: Game, words: Hashable, **more: str) -> int:
        """Judging a link replays the game, so that is done once for all that have the same words."""
        if words not in cards:
            cards[words] = states.card(turn(stop, {**link(game), **more}))
        return cards[words]

    def reach(game: Game, is_needed: bool, **more: str) -> tuple[Hashable, int]:
        if game.state not in seen and (is_needed or most is None or len(games) < most):
            seen.add(game.state)
            games.append(game)
        words = challenge.prompt(game) if game.moves else (challenge.outcome(game), game.is_won)
        return game.state, card(game, (words, *more), **more)

    reach(start, True)
    for game in games:
        states.add(game.state, link(game))
        if not game.moves:
            continue
        picks, best, prompt = states.picks[game.state], game.model_move(), challenge.prompt(game)
        picks["reveal=1"] = reach(game.finished(), True, reveal="1")
        for move in game.moves:
            if not game.accepts(move):
                words = prompt, challenge.hint(game, move)
                picks[f"move={move}"] = game.state, card(game.after(move), words)
            elif most is None or move in model or move == best:
                picks[f"move={move}"] = reach(game.after(move), move == best)
    return states.data() | {"isWorkedCase": most is not None}


def step_states(stop: Stop, most: int) -> dict[str, Any]:
    """Return each step's card, and its picture with every notch of its dial and the `most` nearest clicks.

    Steps with the same picture share their states.
    """
    states = _States(stop)
    parts, first_with = range(1, len(stop.steps) + 1), dict[str, int]()
    for part, step in zip(parts, stop.steps, strict=True):
        if part == stop.task_part and stop.has_task and stop.exercise is None:
            start = stop.link(part)
            states.add(frozenset(start.items()), start, is_drawn=False)
        else:
            start = stop.link(first_with.setdefault(repr(step.picture), part))
            _explore(states, start, 0, most, is_judged=False)
        states.starts.append(frozenset(start.items()))
    return states.data() | {"cards": [card_data(stop, Turn(), part) for part in parts]}


def link_states(stop: Stop, start: Link, most: int) -> dict[str, Any]:
    """Return the states of a task that is no challenge. An exercise has none of the picture's."""
    states = _States(stop)
    states.card(turn(stop, start))
    _explore(states, start, _NEAR, most, is_judged=True)
    return states.data()


def _explore(states: _States, start: Link, near: int, most: int, is_judged: bool) -> None:
    """Every answer and notch is kept. Marks can lead on for ever: the `near` come first, then `most` more."""
    stop, order, far = states.stop, count(), count()
    waiting: list[tuple[int, int, int, Link]] = [(0, next(order), 0, start)]
    while waiting:
        distance, _, depth, link = heapq.heappop(waiting)
        if (key := frozenset(link.items())) in states.picks:
            continue
        if distance and (states.is_full or (distance > near and next(far) >= most)):
            continue
        now = shown_turn(stop, link) if is_judged else Turn()
        parts = states.add(key, link, is_drawn=not (is_judged and stop.exercise))
        offered = dict.fromkeys(_marks(parts), False) | dict.fromkeys(_controls(stop, link, now, parts), True)
        for query, is_needed in offered.items():
            changes = dict(parse_qsl(query, keep_blank_values=True))
            later = changed(link, with_consequences(stop, link, changes))
            later, answered = _settled(stop, later) if is_judged else (later, now)
            pick = "&".join(map("=".join, changes.items()))
            states.picks[key][pick] = frozenset(later.items()), states.card(answered)
            # Each further parameter multiplies the states, so it counts for far more than a further click.
            moved = sum(start.get(name) != later[name] for name in later.keys() - set(_ANSWERS))
            is_kept = is_needed or (now.is_open and answered.is_solved)
            distance = 0 if is_kept else (depth + 1) * 3**moved
            heapq.heappush(waiting, (distance, next(order), depth + (not is_needed), later))


def _settled(stop: Stop, link: Link) -> tuple[Link, Turn]:
    """The link that stands for this one, and its card. An answer that changes no more is dropped."""
    if link.get("retry") == str(_RETRIES):
        link = changed(link, {"retry": None})
    now, bare = turn(stop, link), changed(link, dict.fromkeys(_ANSWERS))
    return bare if now.is_open and (bare == link or turn(stop, bare).buttons == now.buttons) else link, now


def _marks(parts: list[Part]) -> Iterator[str]:
    for kind, data in parts:
        if kind == "picture":
            yield from map(unescape, _MARK.findall(data["svg"]))


def _controls(stop: Stop, link: Link, now: Turn, parts: list[Part]) -> Iterator[str]:
    """What the card, a dial and the step player can send. A new deal is no state of this one."""
    for kind, data in parts:
        if kind == "dial":
            yield from (notch["changes"] for notch in data["notches"])
        if kind == "player":
            yield from (f"step={i}" for i in range(max(len(track["steps"]) for track in data["tracks"])))
    for button in now.buttons:
        if "deal" not in button.changes:
            yield "&".join(f"{name}={'' if v is None else v}" for name, v in button.changes.items())
    if now.typed is not None:
        known = [check_question(stop, link)[1].answer] if stop.deals else [stop.number, *stop.hints]
        yield from (f"answer={text}" for text in (*known, ANY_OTHER_NUMBER) if text != "")
