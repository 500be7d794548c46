"""Questions on bases."""

from sbviz.analysis.plans.branches import Flow
from sbviz.core.coefficients import CoefficientSet
from sbviz.core.draws import Draws
from sbviz.core.instance import Instance
from sbviz.core.integers import show_count
from sbviz.core.profile import Profile
from sbviz.lessons.questions.question import Question


def runtimes_questions(instance: Instance, seed: int) -> list[Question]:
    draws, coefficients = Draws(seed, "runtimes questions"), instance.coefficients
    flow = Flow.of(coefficients)
    if (
        not (coefficients.is_interval or coefficients.is_without_zero)
        or flow.rival(Profile.balanced(instance.n, coefficients)) is None
    ):
        coefficients = CoefficientSet.interval(1)
        flow = Flow.of(coefficients)
    n = max(6, min(instance.n, 60))
    profile = Profile.of_vector([draws.choice(coefficients.values) for _ in range(n)], coefficients)
    unbalanced, balanced = flow.costs(profile)
    bases = round(2**unbalanced, 3), round(2 ** (balanced or unbalanced), 3)
    options = tuple(
        draws.shuffled(f"{base:.3f}ⁿ" for base in sorted({*bases, round(bases[0] * bases[1], 3)}))
    )
    added, size = 2 * draws.between(2, 4), len(coefficients)
    return [
        Question(
            f"On {coefficients.label}, one profile costs {bases[0]:.3f}ⁿ with the unbalanced algorithm and "
            f"{bases[1]:.3f}ⁿ with the representation technique. What does the paper pay for that profile?",
            f"{min(bases):.3f}ⁿ",
            f"It guesses the profile first, so it can run the cheaper route: {min(bases):.3f}ⁿ. "
            "The worst case is the profile where that minimum is largest.",
            options,
        ),
        Question(
            f"On {coefficients.label}, meet-in-the-middle has base √{size}. "
            f"How many times longer does it take when n grows from {n} to {n + added}?",
            size ** (added // 2),
            f"(√{size})^{added} = {size}^{added // 2} = {show_count(size ** (added // 2))}.",
        ),
        promised_cost(draws),
    ]


def promised_cost(draws: Draws) -> Question:
    """The routes cross between the first profile and the last, so that no row or column gives the answer."""
    low, middle, high = (10 * draws.between(start, start + 9) for start in (10, 30, 50))
    above = [middle + 10 * draws.between(1, 9), 10 * draws.between(61, 90)]
    profiles = draws.shuffled([(low, above[1]), draws.shuffled((middle, above[0])), (high, low + 50)])
    listed = "; ".join(f"{short} or {classes}" for short, classes in profiles)
    cheaper = ", ".join(str(min(costs)) for costs in profiles)
    return Question(
        f"On three profiles, the two routes cost {listed}. The opponent picks the profile, and then we "
        "pick the route. What do we pay?",
        middle,
        f"On each profile we take the cheaper route: {cheaper}. The opponent picks the largest.",
    )
