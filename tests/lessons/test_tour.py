import re

import pytest

from sbviz.lessons.glossary import terms
from sbviz.lessons.tour import main_path, stops
from sbviz.lessons.words import TEXT, Section, WordsError, plain
from sbviz.ui.site import PAGES, ROOT

RELEASED = (
    "balancing every-way two-halves barrier lopsided pairs more-pairs classes prime whole-run mixing no-zero "
    "best-factoring left-open many-solutions twos pseudosolutions certificates trade-off the-bound"
)
# Each symbol as a pattern, with the words that explain it.
EXPLANATIONS = {
    r"\bx\b": "list of numbers x",
    r"\bc\b": "a solution, c",
    r"\bC\b": "allowed coefficients C",
    r"\bn\b": "count of numbers n",
    r"\bb\b": "Write c as a − b",
    r"·": "a·x means",
    r"\bp\b": "a prime p",
    r"\br\b": "the remainder r",
    r"a′": "called a and a′",
    r"\[−2:2\]": "written [−2:2]",
    r"±": "[±3] is",
    r"C[12]": "two sets, C1 and C2",
    r"\bk\b": "k twos",
    r"ε": "is called ε",
    r"\bR\b": "called R",
    r"yardstick": "is our yardstick",
    r"haystack": "The haystack of 0s and 1s",
    r"needle": "every pair is a needle",
    r"\bmix": "they mix",
    r"\bL\b": "called L",
    r"\bbase\b": "That factor, the base",
    r"[Pp]rofile": "profile counts",
    r"vector": "is called a vector",
    r"[πλℓαβγ]|lemma|\bess\b|\bmitm\b": "never used",
}


def text_of(stop):
    return plain(" ".join([stop.title, stop.say, stop.ask, *stop.choices, stop.reveal]))


@pytest.mark.parametrize(("symbol", "explanation"), EXPLANATIONS.items())
def test_no_symbol_appears_before_it_is_explained(symbol, explanation):
    first = next((stop for stop in stops() if re.search(symbol, text_of(stop))), None)
    assert explanation in (text_of(first) if first else "never used")


def test_released_stops_keep_their_names():
    assert set(RELEASED.split()) <= {stop.name for stop in stops()}


def test_stops_are_short_and_the_main_path_is_a_half_hour_read():
    lengths = {
        stop.name: len(re.findall(r"\S*\w\S*", text_of(stop).removeprefix(stop.title))) for stop in stops()
    }
    assert max(lengths.values()) <= 66
    # A slow reader's 120 words a minute leaves half of the half hour for the pictures.
    assert sum(lengths[stop.name] for stop in main_path()) <= 16 * 120


def test_a_mistyped_slot_is_named_with_its_file_and_the_choices():
    section = Section("lesson/1.md", 2, "Title", "name", ("There are $piars.",))
    with pytest.raises(
        WordsError, match=r"lesson/1.md, under “Title”: 'piars' is not a slot. Use one of: pairs"
    ):
        section.filled({"pairs": 4})


def test_each_stop_asks_for_one_thing_that_is_not_yet_done():
    for stop in stops():
        assert bool(stop.choices) != bool(stop.goal)
        assert len(set(stop.choices)) == len(stop.choices)
        assert not stop.is_done(stop.parameters)
        assert stop.choices or stop.is_done({**stop.parameters, **stop.revealed_controls})


def test_every_term_has_an_example_and_a_page_and_every_marked_word_a_term():
    assert all(re.search(r"\d", term.example()) and term.page in PAGES for term in terms())
    files = [*(ROOT / "pages").glob("*.py"), *TEXT.rglob("*.md")]
    sources = " ".join(" ".join(path.read_text(encoding="utf-8").split()) for path in files)
    marked = {
        words.split("|")[-1] for words in re.findall(r"\[\[([^\[\]]+)\]\]", re.sub(r'"\s+f?"', "", sources))
    }
    assert len(marked) > 15
    assert marked <= {term.name for term in terms()}
