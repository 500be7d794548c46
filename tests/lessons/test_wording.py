"""Sentences and labels that must agree with the numbers, and with the paper's vocabulary."""

import json
import re

import pytest

from sbviz.analysis.asymptotics.leaning import Leaning
from sbviz.core.coefficients import CoefficientSet
from sbviz.experiments.games.factoring import SUBMIT, Invention, second_move
from sbviz.experiments.race import Lap, Race, Standings
from sbviz.figures.balance.results import history_figure, results_figure
from sbviz.figures.factorings.grid import factorings_figure, ranking
from sbviz.figures.race.growth import race_chart
from sbviz.figures.runtimes.both_routes import both_routes_figure
from sbviz.figures.runtimes.hardest import hardest_figure
from sbviz.figures.runtimes.two_routes import crossing_reading, route_costs
from sbviz.lessons.challenges.factoring import FACTORING
from sbviz.lessons.verdicts import on_growth, on_slope
from sbviz.lessons.words import TEXT
from sbviz.ui.site import ROOT

ESS, TWO, THREE = CoefficientSet.interval(1), CoefficientSet.interval(2), CoefficientSet.without_zero(3)


@pytest.mark.parametrize("coefficients", [ESS, TWO, THREE])
def test_the_routes_cross_where_the_sentence_says(coefficients):
    sentence = crossing_reading(coefficients)
    costs = [route_costs(coefficients, int(k)) for k in re.search(r"(\d+) and (\d+)", sentence).groups()]
    assert [short < ambient.class_size for short, ambient in costs] == [True, False]
    assert ("under the chart's floor" in sentence) == (coefficients == TWO)


def test_the_verdict_of_a_race_repeats_its_arrow_and_two_sizes_give_no_slope():
    laps = (Lap("mitm", 18, 24_900, 1, 1, 2, (24_900,) * 2), Lap("enumeration", 18, 100, 1, 1, 2, (99, 100)))
    standings = Standings(Race(ESS, "worst", ("mitm", "enumeration"), 18), laps)
    assert "249× less" in on_growth(standings)
    assert "249×" in str(json.loads(race_chart(standings).spec))
    assert on_slope(standings, "mitm") == "too few sizes"


def test_figures_say_what_their_bases_rest_on():
    for figure in (results_figure(40), both_routes_figure(40)):
        assert "preprint reports" in figure.svg and "reconstruction" in figure.svg
    assert "Preprints report" in history_figure().svg
    assert "for a balanced c whose pairs mix" in factorings_figure(THREE, ranking(THREE)[0].factoring).svg


@pytest.mark.parametrize("coefficients", [TWO, THREE])
def test_the_hardest_profile_prints_no_caret(coefficients):
    svg = hardest_figure(Leaning(coefficients, 0), width=360).svg
    assert "^" not in svg and "the entropy is H = 2." in svg


@pytest.mark.parametrize("deal", range(5))
def test_the_trivial_factoring_is_not_told_to_add_a_value(deal):
    game = Invention(deal, tuple(map(second_move, Invention(deal).coefficients.values[1:])))
    assert (game.factoring.first, game.factoring.second) == ((0,), game.coefficients.values)
    assert "try another C1" in FACTORING.hint(game, SUBMIT)


def test_the_lesson_and_the_pages_keep_to_the_papers_terms():
    files = [*TEXT.glob("why/*.md"), *TEXT.glob("lesson/*.md"), *(ROOT / "pages").glob("*.py")]
    texts = " ".join(" ".join(path.read_text(encoding="utf-8").split()) for path in files)
    former = r" (needles?|lopsided|the yardstick|short half lists?|false match|pigeonholes?|the filter)\b"
    # The one analogy stands beside the term that it explains.
    assert re.findall(former, texts, re.IGNORECASE) == ["needles"]
