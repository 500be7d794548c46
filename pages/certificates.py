import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from sbviz.analysis.pairs import GoodPairs
from sbviz.core.errors import InputError
from sbviz.core.integers import counted
from sbviz.experiments.certificate_scene import certificate_scene, require_small, workable_settings
from sbviz.figures.certificates import certificates_figure, checks_figure, clashes_figure
from sbviz.inputs.links import Setting
from sbviz.lessons.questions import certificates_questions
from sbviz.lessons.words import why
from sbviz.ui import controls, lesson, link, page, picture, stages


def certificate_settings(pairs: GoodPairs, row: DeltaGenerator) -> tuple[int, int]:
    """λ and ℓ, with their sliders."""
    if not (settings := workable_settings(pairs)):
        raise InputError(f"With k = {pairs.twos}, the families of certificates would be too large. Lower k.")
    blocks = link.one_of("blocks", settings, min(settings))
    papers_size = min(settings[blocks], key=lambda size: abs(size - 2 * pairs.twos / blocks))
    size = link.one_of("lambda", settings[blocks], papers_size)
    if lesson.current_stop() is None:
        with row.container(width=170):
            controls.slider("lambda", "λ: size of L and R", settings[blocks], size, ("match",))
        with row.container(width=170):
            controls.slider("blocks", "ℓ: blocks", list(settings), blocks, ("lambda", "match"))
    return size, blocks


def body(setting: Setting) -> None:
    choice = stages.choose_pairs(setting, least_twos=1)
    pairs = choice.pairs
    assert isinstance(pairs, GoodPairs)
    figures, row = st.container(), controls.row()
    with row:
        choice.draw_controls(least_twos=1)
    require_small(pairs)
    size, blocks = certificate_settings(pairs, row)
    scene = certificate_scene(pairs, setting.seed, size, blocks)
    with figures:
        match = link.integer("match", 0, 0, len(scene.cases) - 1)
        for name, figure in (("clashes", clashes_figure), ("certificates", certificates_figure)):
            if lesson.wants(name):
                picture.show(name, figure, pairs, setting.seed, size, blocks, match)
    page.reading(
        f"Class {scene.residue} mod {scene.prime} has **{counted(len(scene.true_pairs), 'true pair')} and "
        f"{counted(len(scene.pseudosolutions), 'pseudosolution')}** among "
        f"{counted(len(scene.lists.left), 'vector')}. The certificates found a true one in "
        f"{counted(scene.search.attempts, 'attempt')}."
    )
    if lesson.wants("checks"):
        picture.show("checks", checks_figure, pairs, setting.seed, size, blocks)
        direct = len(scene.true_pairs) + len(scene.pseudosolutions)
        cheaper = (
            "comparing equal sums directly is"
            if direct < scene.search.insertions + scene.search.lookups
            else "the certificates are"
        )
        page.reading(
            f"Here {cheaper} cheaper. Certificates pay off when very many vectors share a sum: "
            "their cost grows with the length of the list, and not with its square."
        )
    page.folded(why("certificates"), lambda: certificates_questions(scene, setting.seed))


page.run_page(
    "Which matches are real?",
    "Once vectors may hold 2s, equal sums can be a false match. "
    "A [[certificate]] that two vectors share proves theirs is real.",
    body,
)
