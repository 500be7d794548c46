import pytest

from sbviz.core.errors import MethodError
from sbviz.core.events import RoundFailed, RoundsFolded
from sbviz.core.instance import Instance
from sbviz.core.run import Options
from sbviz.experiments.traced import Request, trace
from sbviz.inputs.presets import preset
from sbviz.lessons.pseudocode import pseudocode, source_of
from sbviz.lessons.steps import run_steps, walk_steps
from sbviz.solvers.methods import METHOD_NAMES

KEYS = ("six-weights", "five-weights", "no-zero", "twelve-weights", "conway-guy", "subset-sum", "thirty")
ENDINGS = {"solved": "Solved.", "no_solution": "No solution.", "not_found": "Not found."}


def traced(instance, method, **options):
    return trace(Request(instance, method, options=Options(**options), time_limit=0.3))


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_every_run_becomes_steps_that_end_as_it_did(method):
    huge = Instance.of([3**i % (2**89 - 1) for i in range(99, 10_099)], range(-2, 3))
    runs = []
    for instance in [preset(key).instance for key in KEYS] + [huge]:
        try:
            runs.append(traced(instance, method))
        except MethodError:
            continue
    if not runs:
        pytest.skip(f"{method} is not installed")
    for run in runs:
        steps = run_steps(run, 620)
        assert len(steps) < 80
        assert steps[-1].sentence.startswith(ENDINGS[run.result.status])
        assert (steps[0].line, steps[-1].line) == (0, len(pseudocode(method)) - 1)
        assert [step.work for step in steps] == sorted(step.work for step in steps)
        assert steps[-1].work == run.result.work
        failures = sum(isinstance(record.event, RoundFailed) for record in run.records)
        assert (
            sum(step.sentence.startswith("This round fails") and step.tone == "failure" for step in steps)
            == failures
        )


def test_folded_rounds_are_all_counted():
    run = traced(preset("no-zero").instance, "paper")
    folded = sum(record.event.count for record in run.records if isinstance(record.event, RoundsFolded))
    told = [step.sentence.split()[0] for step in run_steps(run, 620) if "folded into" in step.sentence]
    assert sum(int(count.replace(",", "")) for count in told) == folded > 0


def test_each_step_lights_the_line_that_it_is_about():
    def lit(method, key, **options):
        return [
            pseudocode(method)[step.line].text
            for step in run_steps(traced(preset(key).instance, method, **options), 620)
        ]

    assert list(dict.fromkeys(lit("ess", "six-weights", twos=1)))[1:3] == [
        "For each number of zeros in c:",
        "Flip the sign of each number at random",
    ]
    assert lit("shifting", "no-zero")[2].startswith("Sample briefly")
    assert lit("paper", "five-weights")[-2].startswith("Even, [−d:d]")
    assert lit("auto", "six-weights")[-2] == "Otherwise meet in the middle"


def test_a_long_walk_folds_into_jumps_that_add_up():
    steps = walk_steps(traced(preset("lopsided").instance, "mitm"), 980)
    jumps = [int(step.sentence.split()[0]) if "later:" in step.sentence else 1 for step in steps]
    assert len(steps) < 57 < sum(jumps)
    assert f"{sum(jumps)} comparisons so far" in steps[-1].figure.svg


def test_the_source_shown_is_the_function_that_runs():
    function, module = source_of("mitm")
    assert function.startswith("def mitm(") and function in module
