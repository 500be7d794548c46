"""The Solve page's question: its controls, its link parameters, and getting it answered."""

import math
from functools import lru_cache, partial

from sbviz.core.budget import Progress
from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.core.question import Items, Question
from sbviz.core.result import Result
from sbviz.experiments.sum_counts import SumCounts, count_sums
from sbviz.experiments.traced import Request, answer
from sbviz.inputs.links import Setting
from sbviz.inputs.notation import parse_integer
from sbviz.inputs.questions import parse_items
from sbviz.ui.components import controls
from sbviz.ui.server.jobs import Task
from sbviz.ui.server.waiting import LONG_RUNS, MEMORY_LIMIT, SHORT_RUNS, STAGE_TIME_LIMIT, outcome_of, queued
from sbviz.ui.state import link
from sbviz.ui.surface import surface

QUESTIONS = {
    "one": "Any one solution",
    "closest": "The closest sum",
    "items": "A given number of items",
    "fewest": "The fewest items",
    "all": "All solutions",
    "count": "How many solutions",
}
_LISTED, _MAX_LISTED = 1_000, 100_000
# So few vectors are searched in milliseconds, which is less than a worker process takes to start.
_QUICK_BITS = 20


def read() -> tuple[str, Question]:
    """Return the key of the question in `QUESTIONS`, and what it asks."""

    def most(text: str) -> int:
        if not 1 <= (value := parse_integer(text, "max")) <= _MAX_LISTED:
            raise InputError(f"Use 1 to {_MAX_LISTED:,}. The command line lists more.")
        return value

    items: Items | None = link.read("items", parse_items, None)
    ask = link.one_of("ask", QUESTIONS, "one")
    ask = "items" if ask == "one" and items is not None else ask
    listed = link.read("max", most, _LISTED) if ask == "all" else None
    return ask, Question(ask == "count", False, listed, ask == "fewest", ask == "closest", items)


def draw(ask: str, instance: Instance) -> None:
    """Show the menu of questions. A number of items belongs to the question that it was given for."""
    controls.menu("ask", "Find", QUESTIONS, ask, ("items", "step", "method", "versus"), 215)
    if ask != "one":
        label = "Items on the left" if instance.coefficients.values[0] < 0 else "Items chosen"
        controls.text("items", label, link.text("items"), (), 150, "any, or 3, or 2..5")
    if ask == "all":
        controls.text("max", "List at most", link.text("max"), (), 110, str(_LISTED))


def answered(setting: Setting, question: Question, method: str, time_limit: int) -> Result:
    request = Request(
        setting.instance, method, setting.seed, time_limit=time_limit, memory_limit=MEMORY_LIMIT
    )
    if _is_small(setting.instance) and method == "auto" and (question.max_solutions or 0) <= _LISTED:
        return _quick_answer((request, question))
    queue = SHORT_RUNS if time_limit <= STAGE_TIME_LIMIT else LONG_RUNS
    result: Result = outcome_of(queue, Task(answer, (request, question)), partial(_progress, time_limit))
    return result


def sum_counts(instance: Instance, items: Items | None, reach: int) -> SumCounts | None:
    if _is_small(instance):
        return _quick_counts(instance, items, reach)
    return queued(count_sums, instance, items, reach)


_quick_answer = lru_cache(maxsize=32)(answer)
_quick_counts = lru_cache(maxsize=32)(count_sums)


def _is_small(instance: Instance) -> bool:
    return instance.n * math.log2(max(2, len(instance.coefficients))) <= _QUICK_BITS


def _progress(time_limit: int, latest: Progress | None) -> None:
    seconds = 0 if latest is None else latest.seconds
    surface().progress(min(1.0, seconds / time_limit), f"Searching: {seconds:.0f} of at most {time_limit} s")
