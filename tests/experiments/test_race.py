import pytest

from sbviz.core.coefficients import CoefficientSet
from sbviz.experiments import race
from sbviz.experiments.race import (
    INSTANCES_PER_SIZE,
    Lap,
    Race,
    Standings,
    race_profile,
    run_race,
    theory_slope,
)

ESS, TWO, THREE = CoefficientSet.interval(1), CoefficientSet.interval(2), CoefficientSet.without_zero(3)


@pytest.mark.parametrize("kind", race.KINDS)
def test_a_race_reports_each_lap_as_it_ends(kind):
    reports = []
    standings = run_race(Race(ESS, kind, ("mitm", "representation"), 12), reports.append)
    assert [len(report.laps) for report in reports] == [1, 2, 3, 4, 5, 6]
    assert all(lap.answered == INSTANCES_PER_SIZE and lap.peak_bytes > 0 for lap in standings.laps)
    assert [lap.work for lap in standings.of("mitm")] == [2 * 27, 81 + 243, 2 * 729]


def test_a_method_that_meets_a_limit_leaves_the_race(monkeypatch):
    monkeypatch.setattr(race, "_MEMORY_LIMIT", 20_000)
    standings = run_race(Race(ESS, "unsolvable", ("mitm",), 15))
    assert standings.retired == (("mitm", 12),)
    assert [lap.n for lap in standings.laps] == [6, 9]


def test_the_fitted_slope_recovers_a_known_one():
    laps = tuple(Lap("mitm", n, 5 * 8 ** (n // 4), 0, 0, 0) for n in (8, 12, 16))
    assert Standings(None, laps).fitted_slope("mitm") == pytest.approx(0.75)


@pytest.mark.parametrize(
    ("coefficients", "kind", "method", "slope"),
    [
        (ESS, "balanced", "representation", 0.667),
        (TWO, "balanced", "representation", 0.868),
        (THREE, "balanced", "shifting", 1.167),
        (ESS, "unsolvable", "representation", 1),
        (TWO, "worst", "representation", 1.107),
        (ESS, "worst", "paper", 0.771),
    ],
)
def test_theory_slopes(coefficients, kind, method, slope):
    assert theory_slope(Race(coefficients, kind, (), 20), method) == pytest.approx(slope, abs=0.002)


def test_the_worst_profile_is_rounded_to_n():
    assert race_profile(Race(ESS, "worst", (), 36), 36).counts == (14, 8, 14)
