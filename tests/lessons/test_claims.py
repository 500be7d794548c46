"""What each stop says, held against the picture that it shows and against counts made here."""

import csv
import io
import itertools
import math
import re

import pytest

from sbviz.inputs.presets import preset
from sbviz.lessons.tour import stops
from sbviz.lessons.words import plain
from tests.app.driver import figures, open_page
from tests.oracle import dot

STOPS = {stop.name: stop for stop in stops()}
CLAIMS = {}


def claim(*names):
    return lambda check: CLAIMS.update(dict.fromkeys(names, check))


class Seen:
    """A stop's words, and its picture before and after the answer."""

    def __init__(self, name):
        self.stop = STOPS[name]
        self.x = preset(self.stop.example).instance.x
        self.says = plain(" ".join([self.stop.title, self.stop.say, self.stop.ask, self.stop.reveal]))
        self.before, self.after = self.at(), self.at(**self.stop.revealed_controls, reveal=1)

    def at(self, **changes):
        parameters = {name: value for name, value in (self.stop.parameters | changes).items() if value != ""}
        return figures(open_page(self.stop.page, parameters))[0]


def rows(figure):
    return list(csv.DictReader(io.StringIO(figure["csv"])))


def gain(figure):
    (row,) = rows(figure)
    return int(row["half list"]) / int(row["one class"])


def vector(cell):
    return tuple(map(int, cell.strip("[]").split()))


def balanced(x, values):
    return [c for c in itertools.product(values, repeat=len(x)) if any(c) and dot(c, x) == 0]


def test_every_stop_has_a_claim():
    assert set(CLAIMS) == set(STOPS)


@pytest.mark.parametrize("name", STOPS)
def test_a_stops_picture_bears_out_its_words(name):
    CLAIMS[name](Seen(name))


@claim("why-care")
def _(seen):
    totals = [dot(vector(row["solution"]), vector(row["x"])) for row in rows(seen.after)]
    assert totals == [0, 265, 0] and "payment of 265" in seen.after["svg"]
    assert seen.after["svg"].count("✓ both") == 3 and "✓" not in seen.before["svg"]


@claim("balancing")
def _(seen):
    assert "Balanced!" in seen.after["svg"] and "Balanced!" not in seen.before["svg"]
    assert all((c.count(1), c.count(-1)) == (2, 2) for c in balanced(seen.x, (-1, 0, 1)))


@claim("every-way")
def _(seen):
    count = len(balanced(seen.x, (-1, 0, 1)))
    assert (
        f"{count} of 729 balance" in seen.says
        and f"729 vectors, of which {count} balance" in seen.after["alt"]
    )


@claim("two-halves", "barrier")
def _(seen):
    steps = seen.after["tracks"][0]["steps"]
    moves = {re.search(r"too (\w+): (\w+) pointer", step["svg"]).groups() for step in steps[:5]}
    assert moves == {("low", "left"), ("high", "right")}
    assert f"{len(steps)} comparisons so far, of 729" in steps[-1]["svg"]
    assert f"{len(steps)} comparisons for 729" in plain(STOPS["barrier"].reveal)


@claim("guess")
def _(seen):
    halves = list(itertools.product((-1, 0, 1), repeat=6))
    fitting = [half for half in halves if sorted(half) == [-1, 0, 0, 0, 0, 1]]
    piles = [(int(row["halves"]), int(row["fit"])) for row in rows(seen.after)]
    assert piles == [(sum(h.count(0) == j for h in halves), len(fitting) * (j == 4)) for j in range(7)]
    assert f"{len(fitting)} of {len(halves)}" in seen.says and "8 zeros: click pile 4" in seen.says
    assert max(int(row["fit"]) for row in rows(seen.before)) > 2 * len(fitting)


@claim("lopsided")
def _(seen):
    work = {vector(row["counts"]): int(row["with retries"]) for row in rows(seen.after)}
    assert max(work, key=work.get) == (4, 4, 4) and "4 of each" in seen.says
    assert 5 * max(work[6, 0, 6], work[1, 10, 1]) < work[4, 4, 4] < 729


@claim("even-stays")
def _(seen):
    for figure in (seen.before, seen.after, seen.at(n=120)):
        shares = [int(row["with retries"]) / int(row["full half list"]) for row in rows(figure)]
        assert max(shares) == pytest.approx(0.5, abs=0.03)
    assert "near 50%" in seen.says and sum(share > 0.05 for share in shares) < len(shares) / 3


@claim("random-cut")
def _(seen):
    chance = math.comb(4, 2) ** 3 / math.comb(12, 6)
    assert f"one cut in {1 / chance:.1f}" in seen.says
    assert abs(sum(row["fits"] == "True" for row in rows(seen.after)) - 100 * chance) < 10


@claim("pairs", "more-pairs", "shifted-pairs")
def _(seen):
    pairs = rows(seen.after)
    assert f"{len(pairs)} pairs" in seen.says and seen.after["alt"] != seen.before["alt"]
    assert all(abs(dot(vector(row["a"]), seen.x)) == abs(dot(vector(row["b"]), seen.x)) for row in pairs)


@claim("classes")
def _(seen):
    assert sum(int(row["vectors a"]) for row in rows(seen.after)) == 64 and "all 64 vectors" in seen.says
    assert "No match here" in seen.before["svg"] and "have the same sum" in seen.after["svg"]


@claim("payoff", "wider-payoff", "shifted-payoff")
def _(seen):
    (start,), (end,) = rows(seen.before), rows(seen.after)
    assert int(start["vectors"]) > int(start["half list"]) and gain(seen.after) > 4 * gain(seen.before) > 4
    for quoted, column in zip(re.findall(r"\d\.\d{3}", seen.says), ("one class", "half list"), strict=False):
        assert int(end[column]) ** (1 / int(end["n"])) == pytest.approx(float(quoted), abs=0.001)


@claim("listing")
def _(seen):
    joins = rows(seen.after)
    assert [row["right bucket"] for row in joins[:2]] == [
        "3",
        "2",
    ] and "0 now joins 3, and 1 joins 2" in seen.says
    members = sum(dot(a, seen.x) % 7 == 3 for a in itertools.product((0, 1), repeat=6))
    assert sum(int(row["left halves"]) * int(row["right halves"]) for row in joins) == members


@claim("table")
def _(seen):
    for row in rows(seen.after):
        used = int(row["numbers used"])
        sums = [dot(a, seen.x[:used]) % 7 for a in itertools.product((0, 1), repeat=used)]
        assert [int(row[f"remainder {r}"]) for r in range(7)] == [sums.count(r) for r in range(7)]
    walked = re.findall(r">([01])</text>", seen.after["svg"].split('data-mark="class"')[1])
    assert dot(list(map(int, walked[::-1])), seen.x) % 7 == 1


@claim("prime")
def _(seen):
    work = {int(row["prime"]): int(row["expected work"]) for row in rows(seen.after)}
    past = [cost for prime, cost in work.items() if prime > 16]
    assert (
        "number of pairs, 16" in seen.says and work[2] > work[5] > 729 > max(past) and work[2] > 4 * work[17]
    )
    assert min(past) > 0.85 * work[17]


@claim("luck")
def _(seen):
    held = next(int(row["classes with a pair"]) for row in rows(seen.after) if row["prime"] == "17")
    assert f"{held} of the 17 classes" in seen.says
    assert abs(int(re.search(r"(\d+) of 100", seen.after["svg"])[1]) - 100 * held / 17) < 10


@claim("whole-run")
def _(seen):
    own, rival = re.findall(r"list(?:s|ed) ([\d,]+)", seen.says)
    assert seen.after["tracks"][0]["steps"][-1]["work"] == own and int(own.replace(",", "")) < 729
    assert rival == f"{2 * 729:,}"


@claim("worst-case")
def _(seen):
    (start,), (end,) = rows(seen.before), rows(seen.after)
    assert f"{end['classes with a pair']} classes in place of {start['classes with a pair']}" in seen.says
    assert int(start["filter"]) < int(start["half list"]) < int(end["filter"])


@claim("mixing")
def _(seen):
    assert "11 + 23 − 34 = 0" in seen.says and "11 + 23 − 34 = 0" in seen.after["svg"]
    assert "11 + 23" not in seen.before["svg"]


@claim("either-way")
def _(seen):
    levels = [rows(seen.at(alike=level))[0] for level in range(9)]
    assert all(2 * min(int(row["filter"]), int(row["other route"])) < int(row["half list"]) for row in levels)
    assert int(levels[-1]["other route"]) < int(levels[0]["other route"]) / 100


@claim("trade-off")
def _(seen):
    cheaper = {
        int(r["zeros"]): min(int(r["short half lists"]), int(r["one class"])) for r in rows(seen.after)
    }
    hardest = max(cheaper, key=cheaper.get)
    assert f"near {hardest / 120:.0%} zeros" in seen.says and f"With {hardest} zeros" in seen.after["alt"]
    assert cheaper[hardest] < 3**60 and "base 1.7088" in seen.says


@claim("no-zero")
def _(seen):
    assert "0 missing and 0 stray" in seen.before["alt"] and "0 missing and 1 stray" in seen.after["alt"]


@claim("best-factoring")
def _(seen):
    ranked = rows(seen.after)
    assert (
        f"Base {float(ranked[0]['base']):.3f}, against 2.781" in seen.says
        and "{0, 1, 3, 4}" in seen.after["alt"]
    )


@claim("opposite")
def _(seen):
    a, b = map(int, re.findall(r"[ab] in class (\d+)", seen.after["svg"]))
    assert a + b == 11 and "11 − r" in seen.says
    assert "cancel" in seen.after["svg"] and "cancel" not in seen.before["svg"]


@claim("many-solutions")
def _(seen):
    assert max(int(row["pairs"]) for row in rows(seen.after)) == 3 and "3 different solutions" in seen.says
    assert "All 3 pairs at this sum" in seen.after["svg"] and "All 3 pairs" not in seen.before["svg"]


@claim("sampling")
def _(seen):
    count = len(balanced(seen.x, (-3, -2, -1, 1, 2, 3)))
    assert f"has {count} solutions" in seen.says and len(rows(seen.after)) == count
    hits = re.search(r"(\d+) of 100", seen.after["svg"])[1]
    assert (
        f"{hits} hits in 100" in seen.says
        and f"√{count} times shorter leave 1/{count} of the grid" in seen.says
        and int(hits) > 40
    )
    assert f"just {math.ceil(216 / math.sqrt(count))} random" in seen.says


@claim("left-open")
def _(seen):
    assert {int(row["sum"]): row["ways"] for row in rows(seen.after)} == dict.fromkeys((-2, -1, 1, 2), "1")
    assert seen.stop.choices[0] == "1"


@claim("reduction")
def _(seen):
    assert all(
        2 * z == small + 3 * large for z, small, large in (map(int, row.values()) for row in rows(seen.after))
    )
    assert seen.after["alt"].endswith("= −1 × 11")


@claim("twos")
def _(seen):
    (start,), (end,) = rows(seen.before), rows(seen.after)
    hay, needles = (int(end[column]) / int(start[column]) for column in ("vectors", "pairs"))
    assert (
        f"grows {hay:g}×. A pair chooses twice, so the needles grow {needles:g}×" in seen.says
        and needles == hay**2
    )
    assert start["pairs"] == "1" and gain(seen.before) < 1 < gain(seen.after)


@claim("pseudosolutions")
def _(seen):
    a, b = map(vector, rows(seen.after)[0].values())
    assert dot(a, seen.x) == dot(b, seen.x) and {2, 0} in [set(column) for column in zip(a, b, strict=True)]
    assert "false match" in seen.after["alt"] and "false match" not in seen.before["svg"]


@claim("cover", "cover-both")
def _(seen):
    assert "Both hold it" not in seen.before["alt"] != seen.after["alt"]
    name = "R" if "R" in seen.stop.goal else "L"
    for chosen in sorted(seen.stop.goal[name])[::60]:
        assert all(
            (row["holds"] == "True") != ("impostor" in row["rule"]) for row in rows(seen.at(**{name: chosen}))
        )


@claim("certificates", "blocks")
def _(seen):
    for row in rows(seen.after):
        is_true_pair = all(abs(u - v) < 2 for u, v in zip(vector(row["a"]), vector(row["b"]), strict=True))
        assert is_true_pair or "False" in (row["a holds it"], row["b holds it"])
    assert "Both hold it" in seen.after["alt"] and "Both hold it" not in seen.before["alt"]
    if families := re.search(r"of the (\d+) × (\d+) that", seen.after["svg"]):
        first, second = map(int, families.groups())
        assert f"{first + second} small certificates make {first * second:,}" in seen.says


@claim("crowd")
def _(seen):
    crossing = int(re.search(r"past about ([\d,]+)", seen.says)[1].replace(",", ""))
    for length in (200, 1600, 2400, 6400):
        (row,) = rows(seen.at(length=length))
        assert (int(row["certificates"]) < length**2) == (length > crossing)
        assert int(row["certificates"]) / length == pytest.approx(crossing, rel=0.05)


@claim("the-bound")
def _(seen):
    bases = {float(row["epsilon"]): float(row["base at the crossing"]) for row in rows(seen.after)}
    assert min(bases, key=bases.get) == pytest.approx(0.045, abs=0.002)
    assert 1.7066 < min(bases.values()) < 1.7067 and 1.7087 < bases[0] < 1.7088
    assert "ε = 0.045 the base drops from 1.7088 to 1.7067" in seen.says


@claim("route")
def _(seen):
    assert "Route taken: none" in seen.before["alt"] and f"→ {seen.stop.choices[0]} →" in seen.after["alt"]


@claim("history")
def _(seen):
    inputs = {int(row["year"]): row["inputs"] for row in rows(seen.after)}
    assert (inputs[2010], inputs[2019], inputs[2025]) == ("random inputs", "every input", "every input")


@claim("results")
def _(seen):
    start, end = (
        {row["C"]: float(row["gain"]) for row in rows(figure)} for figure in (seen.before, seen.after)
    )
    assert all(end[name] > start[name] > 1 for name in ("[−2:2]", "[±3]", "[−1:1]"))
    assert end["[±2]"] == end["[±1]"] == 1 and "1.7067" in seen.after["svg"] and "1.7067" in seen.says
