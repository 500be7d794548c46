import re

import pytest

from sbviz.lessons.glossary import normalised, search, term_named, terms
from sbviz.lessons.words import TEXT, WordsError

RELEASED = (
    "instance, coefficient set, set with zero, set without zero, dot product, solution, target, Partition, "
    "Equal Subset Sum, support, meet-in-the-middle, yardstick, profile, unbalanced, entropy, solution pair, "
    "ambient set, residue class, pair sums, prime bound, good class, mixing, collision, mixing dichotomy, "
    "factoring, multiplicity, good pair, pseudosolution, compatible, certificate, block, work, weight, base, "
    "shares, saving, certificate cost, polynomial factors, seed"
)
LEADS_TO = {
    "meet in the middle": "meet-in-the-middle",
    "Pseudo-solutions": "pseudosolution",
    "worst–case": "worst case",
    "lopsided": "unbalanced",
    "sampling": "sampling",
    "epsilon": "ε",
    "[-2:2]": "[−d:d]",
    "[±3]": "[±d]",
    "haystack": "ambient set",
    "false match": "pseudosolution",
    "pigeonhole": "box",
    "O*": "polynomial factor",
    "c": "solution",
    "C": "coefficient set",
    "r": "residue class",
    "R": "certificate",
    "k": "good pair",
    "K": "crowding",
}


def test_released_names_and_the_terms_of_why_this_works_are_known():
    texts = " ".join(" ".join(path.read_text(encoding="utf-8").split()) for path in TEXT.glob("why/*.md"))
    marked = [words.split("|")[-1] for words in re.findall(r"\[\[([^\[\]]+)\]\]", texts)]
    assert all(map(term_named, [*RELEASED.split(", "), *marked]))
    with pytest.raises(WordsError, match="no term “piar”"):
        term_named("piar")


@pytest.mark.parametrize("symbol", "xcCnabprπHKLRqsε")
def test_a_symbol_is_explained_by_its_term(symbol):
    assert re.search(rf"\b{symbol}\b", term_named(symbol).meaning)


@pytest.mark.parametrize(("query", "name"), LEADS_TO.items())
def test_a_search_leads_with_the_term_that_it_names(query, name):
    assert search(query)[0].name == name
    assert normalised(query).removesuffix("s") in search(query)[0].keywords


def test_an_empty_search_finds_all_and_nonsense_none():
    assert search(" ") == list(terms()) and search("zebra") == []


def test_no_name_or_symbol_has_two_meanings():
    keys = [key for term in terms() for key in (*term.symbols, *map(normalised, term.names))]
    assert len(keys) == len(set(keys))


def test_a_link_spells_out_its_example():
    parameters = {"view": "collision", "x": "11,23,34,50,71,40,81", "C": "-1,0,1", "seed": "0"}
    assert term_named("collision").link == ("mixing", parameters)
    assert all("example" not in term.link.parameters and re.search(r"\d", term.example()) for term in terms())
