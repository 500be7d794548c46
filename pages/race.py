import streamlit as st

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.experiments.race import (
    FITTED_SIZES,
    INSTANCES_PER_SIZE,
    SECONDS_PER_RUN,
    Race,
    Standings,
    contenders,
    run_race,
    theory_slope,
)
from sbviz.figures.race import race_chart
from sbviz.inputs.limits import quoted
from sbviz.inputs.links import Setting
from sbviz.ui import controls, link, page, picture, prose
from sbviz.ui.jobs import Task
from sbviz.ui.waiting import LONG_RUNS, outcome_of

# Each set with the largest n that it races to: by default, and at most.
SETS = {
    "ess": (CoefficientSet.interval(1), 30, range(18, 40, 3)),
    "interval2": (CoefficientSet.interval(2), 20, range(12, 27, 2)),
    "pm3": (CoefficientSet.without_zero(3), 18, range(12, 25, 2)),
}
KINDS = {"balanced": "Balanced solution", "worst": "Worst profile", "unsolvable": "No solution"}
WHY = (
    f"Every method gets the same {INSTANCES_PER_SIZE} generated instances at each n, and is told nothing "
    "about "
    f"their solutions. Points are medians, and slopes are fitted to the last {FITTED_SIZES}. "
    "A method leaves the "
    f"race when a run passes {SECONDS_PER_RUN:g} s or the memory limit. "
    "Time is measured on this server, whatever else it is doing; [[work]] does not depend on that.",
    "mitm runs at its best: in cache-sized slices, using c ↔ −c, and stopping at the first match. The class "
    "sweep gains on balanced solutions, where pairs are many. With no solution there are no pairs to "
    "exploit, and it must search everything.",
    "Expect ess and paper to lose on the clock: their worst-case gain is tiny at these sizes, and "
    "[[polynomial factors]] steepen their slopes. On large random numbers with a planted solution, lattice "
    "reduction (the optional lattice extra) overtakes them all as n grows, but it guarantees nothing and "
    "proves nothing. Its time includes starting a process, and its work counts basis rows.",
)


def slopes(standings: Standings) -> None:
    rows, retired = [], dict(standings.retired)
    for method in standings.race.methods:
        laps, fitted, theory = (
            standings.of(method),
            standings.fitted_slope(method),
            theory_slope(standings.race, method),
        )
        answered = f"{sum(lap.answered for lap in laps)} of {INSTANCES_PER_SIZE * len(laps)}"
        status = (
            f"met a limit at n = {retired[method]}"
            if method in retired
            else f"reached n = {laps[-1].n}"
            if laps
            else "waiting"
        )
        rows.append(
            (
                method,
                *("–" if slope is None else f"{slope:.3f}" for slope in (fitted, theory)),
                answered,
                status,
            )
        )
    prose.table(("Method", "Fitted slope of log₂(work)", "Theory", "Answered", "Status"), rows, "Slopes")


def winner(standings: Standings) -> str:
    n = max((lap.n for lap in standings.laps), default=0)
    laps = sorted(
        (lap for lap in standings.laps if lap.n == n and lap.answered == INSTANCES_PER_SIZE),
        key=lambda lap: lap.seconds,
    )
    if not laps:
        return "At the largest size reached, no method answered every instance."
    others = "".join(f"; {lap.method} took {lap.seconds / laps[0].seconds:.1f}× as long" for lap in laps[1:])
    return f"At n = {n}, **{laps[0].method}** was fastest, in {laps[0].seconds * 1000:.1f} ms{others}."


def chosen_methods(coefficients: CoefficientSet, available: list[str]) -> tuple[str, ...]:
    def parse(text: str) -> tuple[str, ...]:
        names = [] if text == "none" else text.split(",")
        if unknown := [name for name in names if name not in available]:
            raise InputError(f"{quoted(unknown[0])} cannot race here. Choose among: {', '.join(available)}.")
        return tuple(name for name in available if name in names)

    return link.read("methods", parse, ("mitm", "representation" if coefficients.is_interval else "shifting"))


def body(setting: Setting) -> None:
    own = next((name for name, (c, _, _) in SETS.items() if c == setting.instance.coefficients), "ess")
    family, kind = link.one_of("family", SETS, own), link.one_of("kind", KINDS, "balanced")
    coefficients, usual_n, sizes = SETS[family]
    available = contenders(coefficients)
    methods, largest_n = chosen_methods(coefficients, available), link.one_of("n", sizes, usual_n)
    results = st.container()
    with controls.row():
        controls.switch(
            "family",
            "Coefficient set",
            {name: c.label for name, (c, _, _) in SETS.items()},
            family,
            ("methods", "n"),
        )
        controls.switch("kind", "Instances", KINDS, kind)
        with st.container(width=200):
            controls.slider("n", "Largest n", sizes, largest_n)
    controls.several("methods", "Contenders", available, methods)
    if not methods:
        results.write("Pick at least one contender below.")
        return
    race = Race(coefficients, kind, methods, largest_n, setting.seed)

    def draw(standings: Standings | None) -> None:
        picture.show("race", race_chart, standings or Standings(race))

    with results:
        standings = outcome_of(LONG_RUNS, Task(run_race, race), draw, patience=0)
        # Nested as deep as it is while the race runs, so that the browser keeps the chart it has.
        with st.container():
            draw(standings)
    page.reading(winner(standings))
    slopes(standings)
    page.folded(WHY)


page.run_page(
    "Does it really win?",
    "The methods run now, on the same instances. On a log axis an exponential is a straight line, and a "
    "flatter line wins in the end.",
    body,
)
