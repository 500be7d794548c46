import secrets

import streamlit as st

from sbviz.analysis.residues import drawn_prime, largest_prime_bound, prime_ladder, residues_of
from sbviz.core.errors import InputError
from sbviz.core.integers import counted, show_count
from sbviz.core.primes import is_prime
from sbviz.figures.residues import prime_choice_figure, residues_figure
from sbviz.inputs.links import Setting
from sbviz.inputs.notation import parse_integer
from sbviz.lessons.questions import residues_questions
from sbviz.lessons.words import why
from sbviz.ui import controls, lesson, link, page, picture, stages


def body(setting: Setting) -> None:
    choice = stages.choose_pairs(setting)
    pairs, largest = choice.pairs, largest_prime_bound(choice.pairs)

    def parse_prime(text: str) -> int:
        if (value := parse_integer(text, "p")) > largest or not is_prime(value):
            raise InputError(f"Here p must be a prime of at most {largest:,}.")
        return value

    default = drawn_prime(pairs, setting.seed)
    residues = residues_of(pairs, link.read("p", parse_prime, default))
    prime = residues.prime
    residue = link.integer("r", residues.first_good_class, 0, prime - 1)
    picture.show("residues", residues_figure, residues, residue)
    with controls.row():
        with st.container(width=280):
            controls.slider("p", "Prime p", sorted({*prime_ladder(pairs), default, prime}), prime, ("r",))
        controls.button("Open a random class", {"r": secrets.randbelow(prime)})
        choice.draw_controls()
    page.reading(
        f"Class {residue} keeps **{show_count(int(residues.left_counts[residue]))} of "
        f"{counted(pairs.left.size, 'vector')}** and "
        f"{show_count(int(residues.pair_counts[residue]))} of {counted(pairs.count, 'pair')}. "
        f"{residues.classes_with_a_pair:,} of the {prime:,} classes hold a pair, so a random class succeeds "
        f"{float(residues.chance):.0%} of the time."
    )
    if lesson.wants("primes"):
        picture.show("primes", prime_choice_figure, pairs, prime)
    page.folded(why("residues"), lambda: residues_questions(residues, setting.seed))


page.run_page(
    "How much can we throw away?",
    "Sort the vectors by the remainder of their sum. A [[pair|solution pair]] is never split up, so one "
    "class that holds a pair is all we need.",
    body,
)
