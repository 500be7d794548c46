import csv
import io
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sbviz.analysis.instance.haystack import Haystack
from sbviz.core.profile import Profile
from sbviz.figures.certificates.crowded_sum import crowded_sum_figure
from sbviz.figures.drawing.areas import Tiling
from sbviz.figures.drawing.figure import as_csv
from sbviz.figures.residues.haystack import haystack_figure


def areas(figure, mark):
    layers = (node for node in ElementTree.fromstring(figure.svg).iter() if node.get("data-mark") == mark)
    rects = (node for layer in layers for node in layer if node.tag.endswith("rect"))
    return [float(rect.get("width")) * float(rect.get("height")) for rect in rects]


@pytest.mark.parametrize("counts", [(4, 4, 4), (6, 6, 6), (6, 2, 6)])
@pytest.mark.parametrize("width", [360, 980])
def test_the_main_picture_is_to_scale(counts, width):
    n, figure = sum(counts), haystack_figure(Haystack(Profile((-1, 0, 1), counts)), width=width)
    (hay,), (tile, moved, enlarged), (yardstick, enlarged_yardstick) = (
        areas(figure, mark) for mark in ("haystack", "class", "yardstick")
    )
    assert hay / tile == pytest.approx(hay / moved, rel=0.02) == pytest.approx(2 ** counts[1], rel=0.02)
    assert hay / yardstick == pytest.approx(2**n / 3 ** (n // 2), rel=0.02)
    assert enlarged / enlarged_yardstick == pytest.approx(moved / yardstick, rel=0.03)


def test_the_areas_of_checks_are_to_scale():
    figure = crowded_sum_figure(4800, 0)
    _, comparisons, checks, _ = map(int, figure.csv.splitlines()[1].split(","))
    assert areas(figure, "false")[0] / areas(figure, "class")[0] == pytest.approx(
        comparisons / checks, rel=0.01
    )


@given(st.integers(1, 400))
def test_tiles_are_equal_and_fill_the_square(count):
    tiles = [Tiling(count, 0, 0, 100).tile(i) for i in range(count)]
    assert [width * height for _, _, width, height in tiles] == pytest.approx([10**4 / count] * count)
    assert len({(x, y) for x, y, _, _ in tiles}) == count
    assert (tiles[-1][0] + tiles[-1][2], tiles[-1][1] + tiles[-1][3]) == pytest.approx((100, 100))


def test_no_text_cell_starts_like_a_formula():
    row = ((-1, -1, -1), "=1+1", "+x", " -y", "@z", -5, -0.5, Fraction(12, 5), "plain")
    assert list(csv.reader(io.StringIO(as_csv(["-h"], [row])))) == [
        ["[-h]"],
        ["[-1 -1 -1]", "[=1+1]", "[+x]", "[ -y]", "[@z]", "-5", "-0.5", "2.4", "plain"],
    ]
