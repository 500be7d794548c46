from sbviz.core.integers import counted, show, show_count
from sbviz.figures.pairs import pairs_figure
from sbviz.inputs.links import Setting
from sbviz.lessons.questions import pairs_questions
from sbviz.lessons.words import why
from sbviz.ui import controls, link, page, picture, stages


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
    page.folded(why("pairs"), lambda: pairs_questions(pairs, setting.seed))


page.run_page(
    "How many ways can one solution be written?",
    "Split a [[solution]] c into two simpler vectors, a and b. "
    "Many positions leave a choice, so one needle turns into many.",
    body,
)
