import streamlit as st

from sbviz.analysis.pairs import GoodPairs
from sbviz.core.errors import InputError
from sbviz.core.integers import counted
from sbviz.figures.certificates import certificates_figure, checks_figure
from sbviz.inputs.links import Setting
from sbviz.lessons.questions import certificates_questions
from sbviz.solvers.ess_scene import certificate_scene, require_small, workable_settings
from sbviz.ui import controls, lesson, link, page, picture, stages

WHY = (
    "The 2s give a solution more pairs, but a − b is legal only if the two vectors are [[compatible]]. Comparing every two "
    "vectors with equal sums could take the square of the list's length, which would undo the gain.",
    "A [[certificate]] is a meeting place. a holds (L, R) if L covers its 2s and R avoids its 0s; b holds it if R covers "
    "its 2s and L avoids its 0s. If both hold it, a's 2s are inside L and b's 0s are outside, and likewise for R. So a "
    "pseudosolution can never share one, while a true pair shares many.",
    "The algorithm draws just enough certificates for a true pair to share one, stores those of every a, and looks up "
    "those of every b. Cutting the positions into ℓ [[blocks|block]] keeps the tables small. This page uses the known "
    "solution only to pick a class that holds a true pair; the search is given that class and nothing else.",
)


def body(setting: Setting) -> None:
    choice = stages.choose_pairs(setting, least_twos=1)
    pairs = choice.pairs
    assert isinstance(pairs, GoodPairs)
    figure, row = st.container(), controls.row()
    with row:
        choice.draw_controls(least_twos=1)
    require_small(pairs)
    if not (settings := workable_settings(pairs)):
        raise InputError(
            f"With k = {pairs.twos}, the families of certificates would be too large to draw. Lower k."
        )
    blocks = link.one_of("blocks", settings, min(settings))
    size = link.one_of(
        "lambda",
        settings[blocks],
        min(settings[blocks], key=lambda size: abs(size - 2 * pairs.twos / blocks)),
    )
    with row.container(width=170):
        controls.slider("lambda", "λ: size of L and R", settings[blocks], size, ("match",))
    with row.container(width=170):
        controls.slider("blocks", "ℓ: blocks", list(settings), blocks, ("lambda", "match"))
    scene = certificate_scene(pairs, setting.seed, size, blocks)
    with figure:
        picture.show(
            "certificates",
            certificates_figure,
            pairs,
            setting.seed,
            size,
            blocks,
            link.integer("match", 0, 0, len(scene.cases) - 1),
        )
    page.reading(
        f"Class {scene.residue} mod {scene.prime} has **{counted(len(scene.true_pairs), 'true pair')} and "
        f"{counted(len(scene.pseudosolutions), 'pseudosolution')}** among {counted(len(scene.lists.left), 'vector')}. "
        f"The certificates found a true one in {counted(scene.search.attempts, 'attempt')}."
    )
    if lesson.wants("checks"):
        picture.show("checks", checks_figure, pairs, setting.seed, size, blocks)
        page.reading(
            "At this size it is cheaper to compare the few vectors with equal sums directly. Certificates pay off when very "
            "many vectors share a sum: their cost grows with the length of the list, and not with its square."
        )
    page.folded(WHY, lambda: certificates_questions(scene, setting.seed))


page.run_page(
    "Which matches are real?",
    "Once vectors may hold 2s, equal sums can be a false match. A [[certificate]] that two vectors share proves theirs is real.",
    body,
)
