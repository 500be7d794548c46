from sbviz.core.integers import counted, show, show_count
from sbviz.figures.pairs import pairs_figure
from sbviz.inputs.links import Setting
from sbviz.lessons.questions import pairs_questions
from sbviz.ui import controls, link, page, picture, stages

WHY = (
    "If c = a − b and c·x = 0, then a·x = b·x. So a search for a solution becomes a search for two vectors "
    "with equal sums. "
    "With entries from 0 to d, a coefficient z can be written in d + 1 − |z| ways, and each position "
    "chooses by itself, so the ways multiply.",
    "Where C has no 0, a [[factoring]] C1 + C2 gives c = a + b, and the sums are opposite. "
    "For [[Equal Subset Sum]], "
    "[[good pairs|good pair]] fix how many 1s and 2s each vector has, so a change in one column is paid "
    "for in another.",
    "The [[ambient set]] of all possible a is larger than a half list. "
    "That is worth it because we need only one pair of the many, which the next page exploits.",
)


def body(setting: Setting) -> None:
    choice = stages.choose_pairs(setting)
    pairs = choice.pairs
    a = link.vector(
        "a", pairs.firsts.at(0), pairs.firsts.__contains__, "the a of one of this solution's pairs"
    )
    picture.show("pairs", pairs_figure, pairs, a)
    with controls.row():
        choice.draw_controls()
    dot = pairs.instance.dot
    page.reading(
        f"This solution has **{counted(pairs.count, 'pair')}** among {show_count(pairs.left.size)} possible "
        "vectors a. "
        f"In the one shown, a·x = {show(dot(a))} and b·x = {show(dot(pairs.partner(a)))}; "
        "finding any one pair finds c."
    )
    page.folded(WHY, lambda: pairs_questions(pairs, setting.seed))


page.run_page(
    "How many ways can one solution be written?",
    "Split a [[solution]] c into two simpler vectors, a and b. "
    "Many positions leave a choice, so one needle turns into many.",
    body,
)
