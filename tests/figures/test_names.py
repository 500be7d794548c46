"""The user's own names, on the scale and in the downloads."""

from xml.etree import ElementTree

from hypothesis import given
from hypothesis import strategies as st

from sbviz.core.instance import Instance
from sbviz.core.labels import Labels
from sbviz.figures.balance.names import fitted_names, name_width
from sbviz.figures.balance.scale import labelled_scale_figure
from sbviz.ui.solve.answer import list_csv, table_csv

THREE = Instance.of([5, 8, 13], [-1, 0, 1])
PARTS = st.sampled_from(["Invoice 1023", "1", "2", " of March 2026", "東京都千代田区", "WWWWWW"])


@given(st.lists(st.lists(PARTS, min_size=1, max_size=4).map("".join), min_size=1, max_size=8))
def test_different_names_stay_different_and_fit(names):
    short = fitted_names(names, 7.5)
    assert len(set(short)) == len(set(names)) and max(map(name_width, short)) <= 7.5


def test_the_scale_is_valid_xml_and_keeps_each_name_apart_from_its_amount():
    labels = Labels.of(3, ["Invoice 10231", "Invoice 10232", "bell\x07\ufffe שלום"])
    texts = list(ElementTree.fromstring(labelled_scale_figure(THREE, (1, 1, -1), labels).svg).itertext())
    assert {"Invoice 10231", "Invoice 10232", "bell שלום", "13"} <= set(texts)


def test_the_answer_as_csv_marks_its_encoding_where_that_matters():
    for names, start in ((("Müller", "b", "c"), "\ufeffs"), (("a", "b", "c"), "s")):
        assert table_csv(THREE, Labels(names), (1, 1, -1)).startswith(start)
        assert list_csv(THREE, Labels(names), [(1, 1, -1)]).startswith(start)
