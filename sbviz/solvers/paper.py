"""The paper's flow: guess the solution's profile, and run whichever algorithm is cheaper for it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial

from sbviz.analysis.branches import Flow
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.events import Event
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector
from sbviz.core.profile import Profile
from sbviz.core.result import Result
from sbviz.core.run import Options, Run
from sbviz.core.trace import Tracer
from sbviz.kernels.repetition import gave_up
from sbviz.kernels.split_round import Terms
from sbviz.solvers.ess import search_with_zeros, twos_for, unusable_settings
from sbviz.solvers.methods import Method, needs_target_zero
from sbviz.solvers.representation import search_classes
from sbviz.solvers.sampling import sample_for_solutions
from sbviz.solvers.shifting import search_shifted_classes
from sbviz.solvers.unbalanced import guessed_profiles, search_profile

_LEFT_OPEN = "The paper leaves [±1] and [±2] open, so only unbalanced ran."


@dataclass(frozen=True)
class BranchChosen(Event):
    """Opens every round. The costs are the paper's exponents at this profile: e stands for 2^(e·n)."""

    profile: Profile
    branch: str
    unbalanced_cost: float
    rival: str | None
    """The algorithm for balanced solutions. [±1] and [±2] have none."""
    rival_cost: float | None


@dataclass(frozen=True)
class _Step:
    profile: Profile
    branch: str
    search: Callable[[], Vector | None]

    def choice(self, flow: Flow) -> BranchChosen:
        unbalanced_cost, rival_cost = flow.costs(self.profile)
        return BranchChosen(self.profile, self.branch, unbalanced_cost, flow.rival(self.profile), rival_cost)


def follow_the_paper(instance: Instance, run: Run) -> Result:
    flow = Flow.of(instance.coefficients, run.options.factoring)
    for step in _steps(instance, run, flow):
        with _opening_each_round(run, partial(step.choice, flow)):
            solution = step.search()
        if solution is not None:
            found = Profile.of_vector(solution, instance.coefficients)
            twos = twos_for(instance.n, step.profile[0], run.options) if step.branch == "ess" else None
            return run.solved("paper", solution, _why(step.choice(flow), found), step.branch, twos)
    search = "Trying every profile" if run.options.profile is None else "Trying the given profile"
    reason = gave_up(search, run.options.failure_probability)
    is_open = flow.rival(Profile.balanced(instance.n, instance.coefficients)) is None
    return run.not_found("paper", f"{_LEFT_OPEN} {reason}" if is_open else reason)


def _steps(instance: Instance, run: Run, flow: Flow) -> Iterator[_Step]:
    """Lopsided profiles first: the balanced algorithms count on there being no lopsided solution."""
    terms = Terms.of(instance, run)
    balanced: dict[tuple[str, int], Profile] = {}
    for profile in guessed_profiles(instance, run):
        run.spend("profiles")
        if (branch := flow.branch(profile)) == "unbalanced":
            yield _Step(profile, branch, partial(search_profile, instance, run, profile, terms))
            continue
        # One search serves all profiles with as many zeros, or with p_max within a factor of two.
        group = branch, profile[0] if branch == "ess" else flow.p_max(profile).bit_length()
        if group not in balanced or flow.p_max(profile) <= flow.p_max(balanced[group]):
            balanced[group] = profile
    # A large p_max is cheap. On [-1:1] the paper's own algorithm goes before the one it borrows.
    cheapest_first = sorted(balanced.values(), key=lambda p: (flow.rival(p) != "ess", -flow.p_max(p)))
    for profile in cheapest_first:
        yield _Step(profile, flow.branch(profile), partial(_search_balanced, instance, run, flow, profile))
    # Shifting fails only by bad luck or poor mixing, and poor mixing means many solutions.
    for profile in cheapest_first if flow.factoring is not None else ():
        count = run.options.solution_count or flow.solutions_if_poorly_mixed(profile)
        yield _Step(profile, "sampling", partial(sample_for_solutions, instance, run, count))


def _search_balanced(instance: Instance, run: Run, flow: Flow, profile: Profile) -> Vector | None:
    if flow.factoring is not None:
        return search_shifted_classes(instance, run, flow.factoring, flow.p_max(profile))
    if flow.rival(profile) == "ess":
        return search_with_zeros(instance, run, profile[0])
    return search_classes(instance, run, flow.p_max(profile))


def _why(choice: BranchChosen, found: Profile) -> str:
    if choice.rival_cost is None:
        return f"{_LEFT_OPEN} It found a solution with {found.label}."
    costs = (
        f"For the guess {choice.profile.label}, unbalanced costs 2^({choice.unbalanced_cost:.3f}n) "
        f"and {choice.rival} costs 2^({choice.rival_cost:.3f}n)"
    )
    if choice.branch == "unbalanced" and round(choice.rival_cost - choice.unbalanced_cost, 6) < 0:
        return f"{costs}. With so many zeros the pairs are not sure to mix, so unbalanced ran."
    reason = f"{costs}, so {choice.rival if choice.branch == 'sampling' else choice.branch} ran."
    if choice.branch == "sampling":
        return f"{reason} It found nothing, as can happen when pairs mix poorly, and sampling then did."
    if found.counts in (choice.profile.counts, choice.profile.counts[::-1]):
        return reason
    return f"{reason} Its lists serve other profiles too, and held a solution with {found.label}."


class _Prefaced(Tracer):
    """Passes everything on, and notes one more event at the start of each round."""

    def __init__(self, tracer: Tracer, preface: Callable[[], Event]) -> None:
        self._tracer, self._preface = tracer, preface

    def note(self, build: Callable[[], Event], work: int) -> None:
        self._tracer.note(build, work)

    def start_round(self, method: str, work: int) -> None:
        self._tracer.start_round(method, work)
        self._tracer.note(self._preface, work)

    def fail_round(self, reason: str, work: int) -> None:
        self._tracer.fail_round(reason, work)


@contextmanager
def _opening_each_round(run: Run, preface: Callable[[], Event]) -> Iterator[None]:
    tracer, run.tracer = run.tracer, _Prefaced(run.tracer, preface)
    try:
        yield
    finally:
        run.tracer = tracer


def _misfit(instance: Instance, options: Options) -> str | None:
    coefficients = instance.coefficients
    if not (coefficients.is_interval or coefficients.is_without_zero):
        return (
            f"Method paper needs a set like [−2:2] or [±3], and C is {coefficients.label}. "
            "Use unbalanced, which takes any C, or auto."
        )
    uses_ess = coefficients == CoefficientSet.interval(1) and options.factoring is None
    return needs_target_zero("paper", instance) or (
        unusable_settings(instance.n, options) if uses_ess else None
    )


METHOD = Method(
    "paper",
    "The paper's whole flow: for each profile, the cheaper of unbalanced and the balanced algorithm.",
    follow_the_paper,
    _misfit,
)
