"""Chapter 6: what was proved, and what was learned."""

from fractions import Fraction

from sbviz.analysis.asymptotics.blend_exponents import lowest_peak
from sbviz.lessons.questions.balance import growing_gain, standing_of_a_set
from sbviz.lessons.stop import Stop, any_of, staged


def closing_stops() -> list[Stop]:
    return [
        staged("results", "//results", asking="map", checks=(standing_of_a_set, growing_gain), dial="n"),
        staged(
            "route",
            "//flow",
            "no-zero",
            goal={"answer": any_of("shifting")},
            mistakes={
                "sampling": ("sampling",),
                "with zero": ("representation", "ess"),
                "lopsided": ("unbalanced",),
            },
        ),
        staged("history", "//history"),
        staged(
            "blend", "/runtimes/blend", dial="share", base=Fraction(lowest_peak().base).limit_denominator(100)
        ),
        staged("progress", "//map"),
    ]
