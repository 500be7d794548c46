from collections.abc import Sequence

from sbviz.analysis.instance.haystack import Haystack, yardstick
from sbviz.analysis.instance.pairs import Pairs
from sbviz.analysis.instance.residues import (
    Residues,
    counted_residues,
    drawn_prime,
    is_heavy,
    largest_prime_bound,
    prime_ladder,
    residues_of,
)
from sbviz.analysis.instance.vectors import spread
from sbviz.core.errors import InputError
from sbviz.core.integers import counted, show_count
from sbviz.core.primes import is_prime
from sbviz.experiments.tries import Tries
from sbviz.figures.drawing.areas import about, amount, verdict
from sbviz.figures.residues.buckets import buckets_figure, class_size
from sbviz.figures.residues.classes import residues_figure
from sbviz.figures.residues.clock import mirror_question_figure
from sbviz.figures.residues.haystack import uncut_haystack_figure
from sbviz.figures.residues.primes import prime_work_figure, useful_primes
from sbviz.figures.residues.table import LARGEST_PRIME, table_figure, table_steps
from sbviz.inputs.links import Setting
from sbviz.inputs.notation import parse_integer
from sbviz.lessons.chapters.every_input import whole_run
from sbviz.lessons.questions import payoff_questions, residues_questions
from sbviz.lessons.words import why
from sbviz.ui import lesson, page, prose, stages
from sbviz.ui.components import controls, dial, picture, player
from sbviz.ui.components.dial import Dial
from sbviz.ui.lesson import challenge
from sbviz.ui.server.waiting import queued
from sbviz.ui.stages import PairChoice
from sbviz.ui.state import link

VIEWS = {
    "classes": "Classes",
    "payoff": "Why it wins",
    "listing": "Listing one class",
    "table": "The paper's table",
    "prime": "How large a prime?",
    "challenge": "Challenge",
}


def linked_prime(pairs: Pairs, seed: int, largest: int | None) -> int:
    bound = largest or largest_prime_bound(pairs)

    def parse(text: str) -> int:
        if (value := parse_integer(text, "p")) > bound or not is_prime(value):
            raise InputError(f"Here p must be a prime of at most {bound:,}.")
        return value

    drawn = drawn_prime(pairs, seed)
    return link.read("p", parse, min(drawn, largest or drawn))


def exact_counts(pairs: Pairs, prime: int) -> Residues:
    return queued(counted_residues, pairs, prime) if is_heavy(pairs, prime) else residues_of(pairs, prime)


def prime_dial(primes: Sequence[int], prime: int) -> Dial:
    return Dial("p", "The prime, p =", sorted({*primes, prime}), prime, resets=("r", "tries"))


def classes(setting: Setting, choice: PairChoice, prime: int) -> None:
    pairs = choice.pairs
    residues = exact_counts(pairs, prime)
    residue = link.integer("r", residues.first_good_class, 0, prime - 1)
    slider = prime_dial([*prime_ladder(pairs, 14), drawn_prime(pairs, setting.seed)], prime)

    def arguments(p: int) -> tuple[Residues, int]:
        return (residues, residue) if p == prime else (other := residues_of(pairs, p), other.first_good_class)

    row = dial.show("residues", residues_figure, slider, arguments, is_heavy(pairs, slider.values[-1]))
    if lesson.current_stop() is None:
        with row:
            controls.request_button("Open a random class", {"do": "draw", "parameter": "r", "below": prime})
            choice.draw_controls()
    page.reading(
        f"[Class {residue}](#class) keeps **{show_count(int(residues.left_counts[residue]))} of "
        f"{counted(pairs.left.size, 'vector')}** and {show_count(int(residues.pair_counts[residue]))} of "
        f"[{counted(pairs.count, 'pair')}](#pairs). {residues.classes_with_a_pair:,} of the {prime:,} "
        f"classes hold a pair, so a random class succeeds {float(residues.chance):.0%} of the time."
    )


def payoff(setting: Setting, choice: PairChoice, prime: int) -> None:
    haystack, row = stages.show_haystack(Haystack.of(choice.pairs))
    with row:
        choice.draw_controls()
    page.reading(stages.haystack_sentence(haystack))


def listing(setting: Setting, choice: PairChoice, prime: int) -> None:
    pairs = choice.pairs
    residue = link.integer("r", 0, 0, prime - 1)
    residues = Dial("r", "The class to list, r =", sorted({*spread(prime, 17), residue}), residue)
    dial.show(
        "buckets",
        buckets_figure,
        residues,
        lambda r: (pairs, prime, r),
        is_heavy(pairs, prime),
    )
    page.reading(
        f"[Left bucket j](#left) joins [right bucket {residue} − j](#right), counted mod {prime}. "
        f"That builds [the {counted(class_size(pairs, prime, residue), 'vector')} of class "
        f"{residue}](#class), and none of [the others](#haystack)."
    )


def table(setting: Setting, choice: PairChoice, prime: int) -> None:
    pairs, last = choice.pairs, table_steps(choice.pairs)
    residue = link.integer("r", 1, 0, prime - 1)
    steps = Dial.linked(
        "step", "Step", range(last + 1), last // 2, {0: "fill", last // 2: "walk back", last: "done"}
    )
    dial.show("table", table_figure, steps, lambda step: (pairs, prime, residue, step))
    page.reading(
        f"The table has only {prime} counts for each number. [Each walk back](#class) then gives one vector "
        f"of class {residue}, at one step for each number."
    )


def how_large(setting: Setting, choice: PairChoice, prime: int) -> None:
    pairs, tries = choice.pairs, stages.tries(setting)
    slider = prime_dial(useful_primes(pairs), prime)
    row = dial.show(
        "primes",
        prime_work_figure,
        slider,
        lambda p: (pairs, p, tries if p == prime else Tries(setting.seed)),
        is_heavy(pairs, slider.values[-1]),
    )
    with row:
        choice.draw_controls()
    residues, full = exact_counts(pairs, prime), yardstick(pairs.profile)
    page.reading(
        f"With p = {prime:,}, on average {about(residues.classes_opened)} classes are opened before one "
        f"holds [a pair](#pairs). That is [{amount(residues.expected_work)} entries](#class), which is "
        f"**{verdict(residues.expected_work, full)}** than [meet-in-the-middle's half list](#yardstick)."
    )
    if 2 * residues.half_lists > full and page.shows_prose():
        prose.aside("With so few numbers, setting up is most of the work.")
        page.offer_example("twelve-weights")


def question(view: str, pairs: Pairs, prime: int) -> None:
    """Draw what the lesson shows before it has given the idea away."""
    if view == "uncut":
        picture.show("haystack", uncut_haystack_figure, Haystack.of(pairs))
    else:
        picture.show("residues", mirror_question_figure, prime, link.integer("r", 0, 0, prime - 1))


def body(setting: Setting) -> None:
    view = page.view(VIEWS, "classes")
    if view == "challenge":
        challenge.show("blind-search", why("residues"), setting.seed)
        return
    if view == "run":
        player.play_runs(whole_run())
        return
    choice = stages.choose_pairs(setting, is_plain=view in ("listing", "table"))
    pairs = choice.pairs
    prime = linked_prime(pairs, setting.seed, LARGEST_PRIME if view == "table" else None)
    draw = {"classes": classes, "payoff": payoff, "listing": listing, "table": table, "prime": how_large}
    if view in draw:
        draw[view](setting, choice, prime)
    else:
        question(view, pairs, prime)
    if view == "classes":
        page.folded(why("residues"), lambda: residues_questions(exact_counts(pairs, prime), setting.seed))
    else:
        page.folded(why("payoff"), lambda: payoff_questions(setting.seed))


PAGE = page.Page(
    "How much can we throw away?",
    "Group the vectors into [[residue classes]] by the remainder of their sum. The two vectors of a "
    "[[solution pair]] stay together, so we need to search only one class that holds a pair.",
    body,
)
