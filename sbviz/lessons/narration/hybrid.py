"""What to say and draw for the events of `hybrid`."""

from sbviz.analysis.plans.hybrid_plan import CappedRound, Plan
from sbviz.analysis.plans.weights import Weights, show_weight
from sbviz.core.events import Event
from sbviz.core.instance import Instance
from sbviz.core.integers import counted, show_count
from sbviz.figures.drawing.bars import bar_list
from sbviz.figures.drawing.canvas import Canvas
from sbviz.figures.drawing.figure import as_csv
from sbviz.figures.drawing.theme import AMBIENT, BALANCED, UNBALANCED
from sbviz.figures.solve.profile_bars import profile_bars
from sbviz.figures.solve.weight_caps import capped_halves, weight_table
from sbviz.solvers.hybrid.events import BranchesCompared, CapChosen, ProfileDropped, WeightsGiven


def tell(event: Event, instance: Instance, width: int) -> tuple[str, Canvas] | None:
    match event:
        case WeightsGiven(weights):
            return (
                "The more ways to write a coefficient, the heavier it is. A heavy c has many pairs, so a few "
                "classes hold one. A light c has light halves, and those are few.",
                weight_table(weights, width),
            )
        case BranchesCompared(plan, sweep_has_room):
            return _comparison(plan, sweep_has_room, width)
        case ProfileDropped(profile):
            return (
                "The given profile led to nothing: it may be wrong, or need too much memory. Drop it.",
                profile_bars(profile, "The given profile, now dropped", width),
            )
        case CapChosen(weights, planned):
            return _cap(weights, planned), capped_halves(
                weights, instance.n - instance.n // 2, planned.cap, width
            )
    return None


def csv_of(event: Event) -> str | None:
    match event:
        case WeightsGiven(weights):
            rows = zip(weights.values, weights.ways, map(show_weight, weights.each), strict=True)
            return as_csv(("coefficient", "ways", "weight"), rows)
        case BranchesCompared(plan, _):
            works = (("sweep", plan.sweep_work), ("capped", plan.capped_work), ("mitm", plan.mitm_work))
            return as_csv(("branch", "expected work"), works)
        case CapChosen(_, planned):
            lists = zip(("left", "right"), planned.sizes, planned.full_sizes, strict=True)
            return as_csv(("list", f"weight at most {show_weight(planned.cap)}", "all"), lists)
    return None


def _comparison(plan: Plan, sweep_has_room: bool, width: int) -> tuple[str, Canvas]:
    verdict = "That is light, so the unbalanced algorithm is cheaper."
    if plan.prefers_sweep:
        verdict = "That is heavy, so the representation technique is cheaper" + (
            "." if sweep_has_room else ". It does not fit in memory, so the other route runs."
        )
    weights, best = plan.weights, plan.best_round
    cap = "no cap" if best.is_uncapped else f"a cap of {show_weight(best.cap)}"
    bars = [
        ("representation", plan.sweep_work, BALANCED),
        (f"unbalanced, best with {cap}", plan.capped_work, UNBALANCED),
        ("plain meet-in-the-middle", plan.mitm_work, AMBIENT),
    ]
    return (
        f"The given profile weighs {show_weight(weights.total(plan.profile))}, and has "
        f"{counted(weights.pair_count(plan.profile), 'pair')}. {verdict}",
        bar_list("Expected work for this profile", "list entries, predicted from exact counts", bars, width),
    )


def _cap(weights: Weights, planned: CappedRound) -> str:
    if planned.is_uncapped:
        return "Lift the cap. This is plain meet-in-the-middle, which finds c or proves that there is none."
    lighter = "" if planned.cap == min(weights.each) else " or less"
    return (
        f"Bet that c is light: list only halves of weight {show_weight(planned.cap)}{lighter}, "
        f"{show_count(planned.sizes[1])} of {show_count(planned.full_sizes[1])}, on a new random split."
    )
