"""What `auto` may try, and the queue that runs the cheapest attempt next."""

import heapq
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import TypeVar

from sbviz.core.allowance import Allowance
from sbviz.core.budget import OutOfBudget
from sbviz.core.events import Event
from sbviz.core.result import Result, Status
from sbviz.core.run import Run
from sbviz.core.trace import Tracer

Outcome = TypeVar("Outcome")

FIRST_TURN = 2**19
"""In list entries."""
OUTSIDER = 5
"""A method that no estimate favours gets a turn once the others have reached this many times its length."""


@dataclass(frozen=True)
class AttemptStarted(Event):
    """`auto` turns to this method. The attempt before it, if any, gave no answer."""

    method: str
    why: str


@dataclass(frozen=True)
class Attempt:
    method: str
    why: str
    cost: int
    """In list entries, of which a core handles about 150 million a second."""
    start: Callable[[], "Result | Attempt | None"]
    """Gives an answer, or a dearer attempt that goes on from this one, or nothing."""


def outsiders_place(entries: int, odds: int = OUTSIDER) -> int:
    """In the queue, for a turn of this length. The longer it is, the more have failed before it."""
    return int(odds * entries * max(entries / FIRST_TURN, 1) ** 0.25)


def first_answer(attempts: Iterable[Attempt], run: Run, limit: float, is_terse: bool) -> Result | None:
    """Cheapest first, among those that cost less than `limit`. A terse trace names each kind once."""
    order = count()
    queue = [(attempt.cost, next(order), attempt) for attempt in attempts]
    heapq.heapify(queue)
    last = None
    while queue and queue[0][0] < limit:
        attempt = heapq.heappop(queue)[-1]
        if not is_terse or attempt.why != last:
            run.fraction = None
            run.note(partial(AttemptStarted, attempt.method, attempt.why))
        last, outcome = attempt.why, attempt.start()
        if isinstance(outcome, Attempt):
            heapq.heappush(queue, (outcome.cost, next(order), outcome))
        elif outcome is not None and outcome.status != Status.NOT_FOUND:
            return outcome
    return None


class Spent(Exception):
    """An attempt has used the work that it was allowed."""


def on_trial(start: Callable[[], Outcome], run: Run, work: float, is_traced: bool) -> Outcome | None:
    """`None` if `start` finds no room in memory, which ends only it. Raises `Spent` after `work`."""
    tracer, allowance = run.tracer, Allowance(run, work)
    run.tracer = tracer if is_traced else Tracer()
    try:
        with allowance:
            return start()
    except OutOfBudget:
        if allowance.has_run_ended:
            raise
        return None
    finally:
        run.tracer = tracer
    raise Spent
