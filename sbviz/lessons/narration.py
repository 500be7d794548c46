"""What to say and draw for each trace event, with the run's own numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile
from typing import Literal

from sbviz.analysis.walk import Comparison, Outcome, pointer_walk
from sbviz.analysis.weights import show_weight
from sbviz.core import events
from sbviz.core.events import Event, ListsBuilt, Matched
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted, show, show_count
from sbviz.core.result import Status
from sbviz.figures import caps, states
from sbviz.figures.bars import bar_list
from sbviz.figures.canvas import Canvas
from sbviz.figures.certificates import certificate_rows
from sbviz.figures.factorings import addition_grid
from sbviz.figures.figure import as_csv
from sbviz.figures.marks import plus
from sbviz.figures.meet import lists_csv
from sbviz.figures.profiles import profile_bars
from sbviz.figures.theme import AMBIENT, BALANCED, INK, LEFT, MATCH, RIGHT, UNBALANCED
from sbviz.solvers.auto import AttemptStarted
from sbviz.solvers.brute import VectorsTried
from sbviz.solvers.dp import SumsReached
from sbviz.solvers.ess import events as ess_events
from sbviz.solvers.hybrid import events as hybrid_events
from sbviz.solvers.lattice import BasisReduced
from sbviz.solvers.paper import BranchChosen
from sbviz.solvers.sampling import SolutionsAssumed
from sbviz.solvers.shifting import FactoringChosen

Tone = Literal["plain", "failure", "success"]

_ENDINGS = {Status.SOLVED: "Solved", Status.NO_SOLUTION: "No solution", Status.NOT_FOUND: "Not found"}


@dataclass(frozen=True)
class Moment:
    name: str
    sentence: str
    picture: Canvas
    is_key: bool = False
    tone: Tone = "plain"
    csv: str = ""


def _rounds_match(later: Sequence[Event]) -> Matched | None:
    rest = takewhile(lambda event: not isinstance(event, events.RoundFailed | AttemptStarted), later)
    return next((event for event in rest if isinstance(event, Matched)), None)


@dataclass
class Narrator:
    instance: Instance
    width: int
    _last: Moment | None = None
    _lists: ListsBuilt | None = None
    _signs: Vector | None = None
    _ambient_size: int = 0
    _failed_classes: set[int] = field(default_factory=set)
    _walked: bool = False

    def start(self) -> Moment:
        count = len(self.instance.coefficients) ** self.instance.n
        sentence = (
            f"There are {counted(count, 'way')} to give {counted(self.instance.n, 'number')} a coefficient "
            "each."
        )
        return Moment(
            "Start",
            sentence,
            states.unknown_vector(self.instance, self.width),
            csv=as_csv(("x",), [(self.instance.x,)]),
        )

    def tell(self, event: Event, later: Sequence[Event]) -> list[Moment]:
        """`later` lets a picture keep in view the entries that the round goes on to match."""
        if isinstance(event, Matched):
            return self._matched(event)
        if isinstance(event, events.RoundFailed):
            last = self._last or self.start()
            return [
                replace(
                    last,
                    name="RoundFailed",
                    sentence=f"This round fails. {event.reason}",
                    is_key=True,
                    tone="failure",
                )
            ]
        sentence, picture = (
            self._shared(event) or self._ess(event, later) or self._hybrid(event) or self._other(event)
        )
        moment = Moment(type(event).__name__, sentence, picture, csv=_event_csv(event))
        if isinstance(event, events.Finished):
            moment = replace(
                moment, is_key=True, tone="success" if event.result.status == Status.SOLVED else "failure"
            )
        elif isinstance(event, events.RoundsFolded):
            moment = replace(moment, tone="failure")
        elif isinstance(event, FactoringChosen | AttemptStarted) or (
            isinstance(event, ListsBuilt) and _rounds_match(later)
        ):
            moment = replace(moment, is_key=True)
        self._last = moment
        return [moment]

    def walk_to_match(self, lists: ListsBuilt, later: Sequence[Event]) -> tuple[Comparison, ...]:
        """The walk over whole lists, provided that it ends where the solver did."""
        if lists.right is None or lists.left.is_sample or lists.right.is_sample or self._ambient_size:
            return ()
        walk = pointer_walk(lists.left, lists.right, self.instance.target)
        end, match = walk[-1], _rounds_match(later)
        reached = (
            (lists.left.entries[end.left], lists.right.entries[end.right])
            if end.outcome is Outcome.MATCH
            else None
        )
        self._walked = reached == (match and (match.left, match.right))
        return walk if self._walked else ()

    def _matched(self, match: Matched) -> list[Moment]:
        assert self._lists is not None
        a, b = match.left, match.right
        are_halves = len(a.vector) < self.instance.n or len(b.vector) < self.instance.n
        is_difference = not are_halves and (self._lists.right is None or self._signs is not None)
        found = (
            f"Two different vectors both sum to {show(a.total)}."
            if is_difference
            else f"A match: {plus(a.total, b.total, 15)} = {show(a.total + b.total)}."
        )
        made = (
            "Put side by side, the two halves are c."
            if are_halves
            else "Add them, position by position: c = a + b."
        )
        if is_difference:
            made = "Equal sums cancel in a − b" + (
                ", and flipping the signs back gives c." if self._signs else ", so that is c."
            )
        csv = as_csv(("name", "vector"), (("left", a.vector), ("right", b.vector), ("c", match.solution)))
        moments = [
            Moment("Found", found, states.built_lists(self._lists, (a, b), self.width), True, "success", csv),
            Moment(
                "Matched",
                made,
                states.combination(self.instance, self._lists, match, self._signs, self.width),
                False,
                "success",
                csv,
            ),
        ]
        return moments[self._walked :]

    def _shared(self, event: Event) -> tuple[str, Canvas] | None:
        instance, width = self.instance, self.width
        match event:
            case events.ProfileGuessed(profile, rounds):
                self._signs = None
                return (
                    f"Guess that c has {profile.label}, and give the guess up to {counted(rounds, 'round')}.",
                    profile_bars(profile, "The guessed profile", width),
                )
            case events.SplitChosen(left, right):
                return (
                    f"{counted(len(left), 'number')} on the left and {len(right)} on the right.",
                    states.split_numbers(instance, event, width),
                )
            case events.PrimeChosen(prime, low, size):
                self._ambient_size, self._failed_classes = size, set()
                sentence = (
                    f"The prime {show(prime)}, drawn from {show(low)} to {show(2 * low)}, sorts "
                    f"{counted(size, 'vector')} into classes."
                )
                return sentence, states.class_boxes(prime, size, None, (), width)
            case events.ClassOpened(prime, residue):
                picture = states.class_boxes(prime, self._ambient_size, residue, self._failed_classes, width)
                self._failed_classes.add(residue)
                return (
                    f"Open class {show(residue)}, and leave the other {show_count(prime - 1)} unlisted.",
                    picture,
                )
            case ListsBuilt(left_view, right_view):
                self._lists = event
                sizes = (
                    f"The list has {counted(left_view.size, 'entry', 'entries')}"
                    if right_view is None
                    else (
                        f"The lists have {show_count(left_view.size)} and "
                        f"{counted(right_view.size, 'entry', 'entries')}"
                    )
                )
                return f"{sizes}, each with its exact sum.", states.built_lists(event, (), width)
            case events.RoundsFolded(count):
                return (
                    f"{counted(count, 'more round')} failed in the same way, folded into this one step.",
                    states.failed_rounds(count, width),
                )
            case events.Finished(result):
                return f"{_ENDINGS[result.status]}. {result.reason}", states.ending(instance, result, width)
        return None

    def _ess(self, event: Event, later: Sequence[Event]) -> tuple[str, Canvas] | None:
        instance, width = self.instance, self.width
        match event:
            case ess_events.SignsDrawn(signs, _):
                self._signs = signs
                sentence = (
                    f"Flip {signs.count(-1)} of the {instance.n} signs, hoping that c then has as many 1s "
                    "as −1s."
                )
                return sentence, states.vector_rows(
                    "Random signs", instance.x, [("signs", signs, INK)], width
                )
            case ess_events.ShapeChosen(ones_in_a, ones_in_b, twos, pairs):
                shapes = [
                    (name, (2,) * twos + (1,) * ones + (0,) * (instance.n - ones - twos), colour)
                    for name, ones, colour in (("a", ones_in_a, LEFT), ("b", ones_in_b, RIGHT))
                ]
                sentence = (
                    f"a gets {counted(ones_in_a, 'one')}, b gets {ones_in_b}, and each gets "
                    f"{counted(twos, 'two')}: such a c has {counted(pairs, 'good pair')}."
                )
                return sentence, states.vector_rows("These entries, in any order", instance.x, shapes, width)
            case ess_events.BucketsFormed(0, _) if self._lists is not None:
                return "No sum turns up for two different vectors.", states.built_lists(
                    self._lists, (), width
                )
            case ess_events.BucketsFormed(count, _):
                return (
                    f"Different vectors share {counted(count, 'sum')}, and only those can hold a match.",
                    states.equal_sum_buckets(event, width),
                )
            case ess_events.CertificatesSearched():
                effort = (
                    f"{counted(event.insertions, 'certificate')} stored and {show_count(event.lookups)} "
                    "looked up"
                )
                if event.match is None or (pair := _rounds_match(later)) is None:
                    bars = [
                        ("stored for a", event.insertions, LEFT),
                        ("looked up for b", event.lookups, RIGHT),
                    ]
                    return f"After {effort}, no two vectors share one.", bar_list(
                        "Certificates", counted(event.attempts, "attempt"), bars, width
                    )
                sentence = f"After {effort}, a and b both hold this one, so no 2 faces a 0."
                if event.certificate_size == 0:
                    sentence = (
                        "This guess has no 2s, so nothing can clash and empty L and R will do; "
                        "set k under Options to see real ones."
                    )
                return sentence, certificate_rows(
                    pair.left.vector, pair.right.vector, event.blocks, event.match, width
                )
        return None

    def _hybrid(self, event: Event) -> tuple[str, Canvas] | None:
        instance, width = self.instance, self.width
        match event:
            case hybrid_events.WeightsGiven(weights):
                return "A heavy c has many pairs, and a light c has light halves.", caps.weight_table(
                    weights, width
                )
            case hybrid_events.BranchesCompared(plan, _):
                bars = [
                    ("sweep classes", plan.sweep_work, BALANCED),
                    ("capped halves", plan.capped_work, UNBALANCED),
                ]
                return "The cheaper branch runs.", bar_list("Expected work", "predicted", bars, width)
            case hybrid_events.ProfileDropped():
                return "The given profile led to nothing. Go on without it.", states.unknown_vector(
                    instance, width
                )
            case hybrid_events.CapChosen(weights, planned):
                self._ambient_size = 0
                picture = caps.capped_halves(weights, instance.n - instance.n // 2, planned.cap, width)
                return f"List only halves of weight {show_weight(planned.cap)} or less.", picture
            case hybrid_events.SweepResumed(classes):
                return f"The sweep may open {counted(classes, 'class', 'classes')}.", states.unknown_vector(
                    instance, width
                )
        return None

    def _other(self, event: Event) -> tuple[str, Canvas]:
        instance, width = self.instance, self.width
        match event:
            case BranchChosen(profile, branch, unbalanced_cost, rival, rival_cost):
                self._signs = None
                costs = [("unbalanced", unbalanced_cost)] + (
                    [] if rival is None or rival_cost is None else [(rival, rival_cost)]
                )
                return f"For the guess {profile.label}, {branch} runs.", states.cost_comparison(
                    costs, branch, width
                )
            case SolutionsAssumed(count, sizes, _):
                full = len(instance.coefficients) ** (instance.n - instance.n // 2)
                bars = [("the full half list", full, AMBIENT), ("the random sample", sizes[1], MATCH)]
                sentence = (
                    f"With {counted(count, 'solution')}, samples of {show_count(sizes[0])} and "
                    f"{show_count(sizes[1])} halves would likely hold one."
                )
                return sentence, bar_list("Entries in a list", "", bars, width)
            case FactoringChosen(factoring, _, left_size, right_size):
                sentence = (
                    f"C = {factoring.label}, which gives {counted(left_size, 'vector')} a and "
                    f"{show_count(right_size)} b."
                )
                if factoring.stray(instance.coefficients):
                    sentence = (
                        f"{factoring.label} makes C and also 0: more pairs, but a match that holds a 0 must "
                        "be rejected."
                    )
                return sentence, addition_grid(instance.coefficients, factoring, width)
            case AttemptStarted(method, why):
                self._ambient_size = 0
                return f"Try {method}. {why}", states.unknown_vector(instance, width)
            case VectorsTried(count, total):
                return f"Tried {show_count(count)} of {counted(total, 'vector')}.", bar_list(
                    "Vectors", "", [("all", total, AMBIENT), ("tried", count, MATCH)], width
                )
            case SumsReached(_, counts):
                return (
                    f"Followed at most {counted(max(counts, default=0), 'sum')} at a time through "
                    f"{counted(len(counts), 'number')}.",
                    states.growth(counts, width),
                )
            case BasisReduced(block_size, rows):
                return (
                    f"{'LLL' if block_size is None else f'BKZ-{block_size}'} shortened the {rows} rows of "
                    "the basis.",
                    states.unknown_vector(instance, width),
                )
        raise TypeError(f"No narration for {type(event).__name__}.")


def _event_csv(event: Event) -> str:
    if isinstance(event, ListsBuilt):
        return lists_csv(event.left, event.right)
    fields = vars(event.result if isinstance(event, events.Finished) else event)
    return as_csv(
        ("field", "value"), ((name, getattr(value, "label", value)) for name, value in fields.items())
    )
