"""Does it win on every profile? The two routes cross beneath the flat line of meet-in-the-middle."""

from itertools import takewhile

from sbviz.core.coefficients import CoefficientSet
from sbviz.experiments.profile_race import DEAREST, Place, ProfileRace, ProfileStandings, Runner
from sbviz.figures.drawing.canvas import STACK_BELOW
from sbviz.figures.drawing.charts import NO_HOVER, Spec, axis, chart, corner, dots, note, pointer
from sbviz.figures.drawing.figure import Chart, as_csv
from sbviz.figures.drawing.theme import INK, WIDE
from sbviz.figures.race.contenders import LOOKS, Look

_LOOKS: dict[Runner, Look] = {
    "capped": LOOKS["unbalanced"],
    "sweep": LOOKS["representation"],
    "mitm": LOOKS["mitm"],
    "blend": LOOKS["blend"],
}
_MILLION = 10**6
_FAINT = "2b"
"""Opacity, as the last two digits of a colour."""


def profile_race_chart(standings: ProfileStandings, width: int = WIDE) -> Chart:
    race, is_narrow = standings.race, width < STACK_BELOW
    ends = [race.places[0].bits - 0.6, race.places[-1].bits + 0.6]
    return chart(
        [*_winning_areas(race), *_model_lines(race, ends), *_means(standings)],
        [
            (
                axis(_across(race, is_narrow), range=ends),
                axis("work, in millions of list entries", range=[0, DEAREST * _yardstick(race)]),
            )
        ],
        f"Work against the solution's profile for {race.coefficients.label} at n = {race.n}. "
        "The unbalanced algorithm is cheap where the solution has few pairs, and the representation "
        "technique where it has many: "
        f"{sum(len(heat.works) for heat in standings.heats):,} runs.",
        _table(standings),
        width,
        notes=[*_labels(race, is_narrow), _hardest(race, is_narrow), _key(race, is_narrow)],
        height=410,
    )


def weighed_by(coefficients: CoefficientSet) -> str | None:
    """The coefficients that each double a solution's pairs, where no others add to them."""
    return {CoefficientSet.interval(1): "zeros", CoefficientSet.without_zero(3): "twos"}.get(coefficients)


def _across(race: ProfileRace, is_narrow: bool) -> str:
    counted = weighed_by(race.coefficients)
    measure = f"{counted} in the solution" if counted else "log₂ of the solution's pairs"
    setting = f"n = {race.n}, C = {race.coefficients.label}"
    return f"{measure} ({setting})" if is_narrow else f"profile: {measure}, with {setting}"


def _yardstick(race: ProfileRace) -> float:
    return race.places[0].predicted("mitm") / _MILLION


def _line(runner: Runner, places: list[Place], weight: float) -> Spec:
    heights = [place.predicted(runner) / _MILLION for place in places]
    return _LOOKS[runner].line([place.bits for place in places], heights, weight)


def _model_lines(race: ProfileRace, ends: list[float]) -> list[Spec]:
    """With no cap left, the short half lists are those of meet-in-the-middle, and their line ends there."""
    places = list(race.places)
    capped = len(list(takewhile(lambda place: not place.plan.best_round.is_uncapped, places)))
    return [
        _LOOKS["mitm"].line(ends, [_yardstick(race)] * 2),
        _line("capped", places[: capped + 1], 2.5),
        _line("sweep", places, 2.5),
        *([_line("blend", places, 2)] if race.with_blend else []),
    ]


def _crossing(race: ProfileRace) -> tuple[float, float]:
    """Where the two predicted lines meet."""
    at = next(k for k, place in enumerate(race.places) if place.cheaper == "sweep")
    light, heavy = race.places[max(0, at - 1)], race.places[at]
    before, after = (place.predicted("sweep") - place.predicted("capped") for place in (light, heavy))
    share = before / (before - after) if at else 0
    work = (1 - share) * light.predicted("capped") + share * heavy.predicted("capped")
    return light.bits + share * (heavy.bits - light.bits), work / _MILLION


def _winning_areas(race: ProfileRace) -> list[Spec]:
    """Under the cheaper branch, in its colour."""
    areas = []
    for runner in ("capped", "sweep"):
        own = [(p.bits, p.predicted(runner) / _MILLION) for p in race.places if p.cheaper == runner]
        xs, ys = zip(*sorted([*own, _crossing(race)]), strict=True)
        look = _LOOKS[runner]
        fill = {"fill": "tozeroy", "fillcolor": look.colour + _FAINT}
        areas.append(look.line(xs, ys, 0) | fill | NO_HOVER)
    return areas


def _means(standings: ProfileStandings) -> list[Spec]:
    layers = []
    for runner, look in _LOOKS.items():
        if runner == "blend" and not standings.race.with_blend:
            continue
        heats = standings.of(runner)
        heights = [heat.mean.value / _MILLION for heat in heats]
        margins = [heat.mean.margin / _MILLION for heat in heats]
        layer = dots(look.words, [heat.bits for heat in heats], heights, look.colour, symbol=look.marker)
        bars = {"array": margins, "color": look.colour, "thickness": 1.2, "width": 0}
        layers.append(layer | {"error_y": bars, "cliponaxis": True})
    return layers


def _labels(race: ProfileRace, is_narrow: bool) -> list[Spec]:
    first, last, level = race.places[0].bits, race.places[-1].bits, _yardstick(race)
    counted, between = weighed_by(race.coefficients) or "pairs", "<br>" if is_narrow else " "
    crossing, _ = _crossing(race)
    short = "<b>Unbalanced</b>" if is_narrow else f"<b>Unbalanced</b><br>wins with few {counted}"
    return [
        note(
            f"<b>Meet-in-the-middle</b>:{between}the same on every profile",
            last,
            1.14 * level,
            INK,
            "above left",
        ),
        note(short, first - 0.6, 0.7 * level, _LOOKS["capped"].colour, xshift=2 if is_narrow else 8),
        note(
            f"<b>Representation</b><br>wins with many {counted}",
            crossing + 0.17 * (last - first),
            0.17 * level,
            _LOOKS["sweep"].colour,
            "above right",
        ),
    ]


def _hardest(race: ProfileRace, is_narrow: bool) -> Spec:
    x, y = _crossing(race)
    verdict = "still under" if y < _yardstick(race) else "not under"
    words = f"<b>The hardest profile</b><br>is {verdict} the {'line' if is_narrow else 'dashed line'}"
    return pointer(words, x, y, (36 if is_narrow else 120, 24), INK, "right")


def _key(race: ProfileRace, is_narrow: bool) -> Spec:
    later = f"<br><b>◆ {'Later work' if is_narrow else _LOOKS['blend'].words}</b>" * race.with_blend
    if is_narrow:
        return corner(f"Lines: predicted<br>Dots: real runs{later}", "top right")
    marks = f"Lines: predicted. Dots: means of real runs, with 95% bars.{later}"
    return corner(f"Lower is better. The paper's two routes are told the profile.<br>{marks}", "top right")


def _table(standings: ProfileStandings) -> str:
    at = {place.bits: place for place in standings.race.places}
    return as_csv(
        ("branch", "log2 of pairs", "mean work", "margin", "runs", "predicted work", "profile"),
        (
            (
                heat.runner,
                heat.bits,
                round(heat.mean.value),
                round(heat.mean.margin),
                len(heat.works),
                at[heat.bits].predicted(heat.runner),
                at[heat.bits].plan.profile.counts,
            )
            for heat in standings.heats
        ),
    )
