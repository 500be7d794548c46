"""Scales and axes for the small plots that sit inside diagrams."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from sbviz.core.integers import superscript
from sbviz.figures.canvas import Canvas
from sbviz.figures.theme import MUTED, PANEL, RULE


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    start: float
    end: float
    is_log: bool = False

    def __call__(self, value: float) -> float:
        measure: Callable[[float], float] = math.log10 if self.is_log else float
        span = measure(self.high) - measure(self.low)
        share = (measure(value) - measure(self.low)) / span if span else 0.5
        return self.start + share * (self.end - self.start)

    def ticks(self, most: int = 5, whole: bool = False) -> list[float]:
        if self.is_log:
            powers = range(math.floor(math.log10(self.low)), math.floor(math.log10(self.high)) + 1)
            steps = (1, 3) if len(powers) <= 3 else (1,)
            ticks = [step * 10.0**power for power in powers[:: -(-len(powers) // most)] for step in steps]
            return [tick for tick in ticks if self.low <= tick <= self.high]
        rough = max((self.high - self.low) / most, 1 if whole else 1e-9)
        unit = 10.0 ** math.floor(math.log10(rough))
        step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
        return [i * step for i in range(math.ceil(self.low / step), math.floor(self.high / step + 1e-9) + 1)]


def share_between(value: int, low: int, high: int) -> float:
    """Where `value` lies from `low` to `high`, for integers too large or too close for floats."""
    return (value - low) / (high - low) if high > low else 0.5


def tick_label(value: float) -> str:
    """
    >>> tick_label(2500), tick_label(0.5), tick_label(1e6), tick_label(2.5e7)
    ('2,500', '0.5', '10⁶', '2.5×10⁷')
    """
    if abs(value) < 1e6:
        return f"{value:,g}"
    mantissa, exponent = f"{value:.1e}".split("e")
    return f"{float(mantissa):g}×10{superscript(int(exponent))}".removeprefix("1×")


def y_axis(
    canvas: Canvas,
    scale: Scale,
    left: float,
    right: float,
    title: str,
    label: Callable[[float], str] = tick_label,
    most: int = 4,
    whole: bool = False,
) -> None:
    for tick in scale.ticks(most, whole):
        canvas.line((left, scale(tick)), (right, scale(tick)), colour=PANEL if tick else RULE, weight=1.2)
        canvas.text(left - 6, scale(tick), label(tick), 13, MUTED, "end")
    canvas.text(7, (scale.start + scale.end) / 2, title, 14, MUTED, "middle", upright=True)


def x_axis(canvas: Canvas, scale: Scale, y: float, title: str) -> None:
    canvas.line((scale.start, y), (scale.end, y))
    for tick in scale.ticks(max(3, int(abs(scale.end - scale.start) / 70))):
        canvas.line((scale(tick), y), (scale(tick), y + 4))
        canvas.text(scale(tick), y + 14, tick_label(tick), 13, MUTED, "middle")
    canvas.text((scale.start + scale.end) / 2, y + 34, title, 14, MUTED, "middle")
