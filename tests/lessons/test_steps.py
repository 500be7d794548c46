from itertools import pairwise
from urllib.parse import parse_qsl, urlsplit

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.instance.sum_histogram import SumSpread
from sbviz.core.errors import MethodError
from sbviz.core.events import RoundFailed, RoundsFolded
from sbviz.core.instance import Instance
from sbviz.core.run import Options
from sbviz.experiments.traced import Request, trace
from sbviz.inputs.presets import preset
from sbviz.lessons.pseudocode import pseudocode, source_of
from sbviz.lessons.steps import run_steps, walk_steps
from sbviz.solvers.methods import METHOD_NAMES
from tests.app.driver import figures, open_page, words
from tests.oracle import awkward_numbers, dot

KEYS = ("six-weights", "five-weights", "no-zero", "twelve-weights", "conway-guy", "subset-sum", "thirty")
ENDINGS = {"solved": "Solved.", "no_solution": "No solution.", "not_found": "Not found."}
FOURTEEN = "13132,62340,51997,82267,10664,2865,36009,59374,15177,33620,17489,85666,68272,15715"
TWELVE = "7007,7999,20482,27747,19399,23139,38321,21779,20902,19096,63239,16206"
LECTURE = {
    "ess": f"/solve?x={FOURTEEN}&C=-1,0,1&seed=5&method=ess&k=1&profile=-1:5,0:4,1:5",
    "shifting": "/solve?x=457,95,612,819,396,791&C=-3,-2,-1,1,2,3&seed=0&method=shifting",
    "paper": "/solve?x=126,105,79,39,93&C=-2,-1,0,1,2&seed=0&method=paper&profile=-2:1,-1:1,0:1,1:1,2:1",
    "hybrid": f"/solve?x={TWELVE}&C=-1,0,1&seed=0&method=hybrid",
}


def traced(instance, method, time_limit=None, **options):
    return trace(Request(instance, method, options=Options(**options), time_limit=time_limit))


@pytest.mark.parametrize("method", METHOD_NAMES)
def test_every_run_becomes_steps_that_end_as_it_did(method):
    huge = Instance.of([3**i % (2**89 - 1) for i in range(99, 10_099)], range(-2, 3))
    runs = []
    for instance in [preset(key).instance for key in KEYS] + [huge]:
        try:
            runs.append(traced(instance, method, time_limit=0.3))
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
        assert failed_rounds_told(steps) == sum(
            record.event.count if isinstance(record.event, RoundsFolded) else 1
            for record in run.records
            if isinstance(record.event, RoundFailed | RoundsFolded)
        )


def failed_rounds_told(steps):
    sentences = [step.sentence for step in steps if step.tone == "failure"]
    folds = [int(sentence.split()[0].replace(",", "")) for sentence in sentences if "folded into" in sentence]
    return sum(folds) + sum(sentence.startswith("This round fails") for sentence in sentences)


def played(link):
    """The sentences and pictures that the page hands to its player."""
    steps = figures(open_page("solve", parse_qsl(urlsplit(link).query)))[0]["tracks"][0]["steps"]
    return [step["sentence"] for step in steps], [step["svg"] for step in steps]


@pytest.mark.parametrize(
    ("link", "opening", "most_steps", "most_failures"),
    [
        (LECTURE["ess"], ["Guess that c has 5 of −1, 4 of 0 and 5 of +1", "Flip", "each has 1 two"], 12, 0),
        (LECTURE["shifting"], ["Every coefficient is a sum in", "folded into", "The prime"], 9, 1),
        (LECTURE["paper"], ["the paper runs representation", "The prime", "Open class"], 8, 0),
        (LECTURE["hybrid"], ["the heavier it is", "Bet that c is light", "The left half gets"], 20, 5),
    ],
    ids=LECTURE,
)
def test_in_each_lecture_run_the_idea_comes_first(link, opening, most_steps, most_failures):
    sentences, _ = played(link)
    assert all(phrase in sentence for phrase, sentence in zip(opening, sentences[1:4], strict=True))
    assert sum("fail" in sentence for sentence in sentences) <= most_failures
    assert len(sentences) <= most_steps and sentences[-1].startswith("Solved")


def test_the_lecture_run_of_ess_shows_a_real_certificate():
    sentences, pictures = played(LECTURE["ess"])
    (picture,) = (svg for said, svg in zip(sentences, pictures, strict=True) if "both hold this one" in said)
    assert any("a 2 faces a 0</text>" in svg for svg in pictures)
    assert picture.count(">2</text>") >= 2 and picture.count(">L</text>") > 1 < picture.count(">R</text>")


@pytest.mark.parametrize(("key", "method"), [("six-weights", "ess"), ("five-weights", "paper")])
def test_guesses_that_led_nowhere_fold_into_one_step(key, method):
    sentences = [step.sentence for step in run_steps(traced(preset(key).instance, method, twos=1), 620)]
    assert "folded into" in sentences[1]
    assert sum("uess that c has" in sentence for sentence in sentences) == 1


def test_equal_sums_within_one_of_two_lists_are_not_denied():
    sentences = [step.sentence for step in run_steps(traced(preset("conway-guy").instance, "ess"), 620)]
    after_two_lists = [then for now, then in pairwise(sentences) if now.startswith("The first list")]
    assert after_two_lists and all("within one list are no use" in then for then in after_two_lists)


def test_the_page_opens_on_the_problem_and_keeps_the_answer_for_the_end():
    app = open_page("solve")
    first, *_, last = figures(app)[0]["tracks"][0]["steps"]
    assert "all 729 vectors" in first["svg"] and ">?<" not in first["svg"]
    assert "47 + 6" in last["svg"] and "47 + 6" not in words(app.main)
    assert "47 + 6" in words(open_page("solve", tab="work").main)


@given(
    awkward_numbers(), st.sets(st.integers(-3, 3), min_size=1, max_size=4), st.sampled_from([0, 7, 10**400])
)
def test_the_opening_picture_counts_every_vector_and_marks_only_misses(x, coefficients, target):
    spread = SumSpread.of(Instance.of(x, coefficients, target))
    assert sum(spread.counts) == len(coefficients) ** len(x) and not spread.is_sample
    assert 0 <= spread.target_place <= 1
    for vector, place in spread.misses:
        side = dot(vector, x) - target
        assert side != 0 and (place - spread.target_place) * (1 if side > 0 else -1) > -0.01


def test_each_step_lights_the_line_that_it_is_about():
    def lit(method, key, **options):
        return [
            pseudocode(method)[step.line].text
            for step in run_steps(traced(preset(key).instance, method, **options), 620)
        ]

    assert list(dict.fromkeys(lit("ess", "six-weights", twos=1)))[2:4] == [
        "For each number of zeros in c:",
        "Flip the sign of each number at random",
    ]
    assert lit("shifting", "no-zero")[2].startswith("Sample briefly")
    assert lit("paper", "five-weights")[-2].startswith("Balanced, [−d:d]")
    assert [line.split(":")[0] for line in dict.fromkeys(lit("hybrid", "conway-guy"))][2:5] == [
        "Light c",
        "Heavy c",
        "Last, match halves with no cap",
    ]
    assert lit("auto", "six-weights")[-2] == "Otherwise meet in the middle"


def test_a_long_walk_folds_into_jumps_that_add_up():
    steps = walk_steps(traced(preset("lopsided").instance, "mitm"), 980)
    jumps = [int(step.sentence.split()[0]) if "later:" in step.sentence else 1 for step in steps]
    assert len(steps) < 57 < sum(jumps)
    assert f"{sum(jumps)} comparisons so far" in steps[-1].figure.svg


def test_the_source_shown_is_the_function_that_runs():
    function, module = source_of("mitm")
    assert function.startswith("def mitm(") and function in module
