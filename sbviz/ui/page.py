"""The frame of a page: title, body, the way out where a stage does not apply, and what is folded away."""

from collections.abc import Callable, Mapping, Sequence
from html import escape
from itertools import pairwise

import streamlit as st

from sbviz.core.errors import InputError
from sbviz.inputs.links import Setting
from sbviz.inputs.presets import preset
from sbviz.lessons.questions import Question
from sbviz.ui import late_messages, lesson, prose, quiz, scaling
from sbviz.ui.components import controls, picture
from sbviz.ui.server.waiting import StillRunning
from sbviz.ui.site import PAGES
from sbviz.ui.state import link

_OF_ONE_VIEW = ("n", "p", "r", "tries", "step", "played", "reveal")


def run_page(title: str, lede: str, body: Callable[[Setting], None]) -> None:
    lesson.complete_link()
    _page(title, lede, body)


@st.fragment
def _page(title: str, lede: str, body: Callable[[Setting], None]) -> None:
    """A fragment, so that a click on the page redraws neither the sidebar nor the navigation."""
    late_messages.begin_page()
    link.catch_up()
    picture.shown_figures().clear()
    if not lesson.draw_card():
        _heading(title, lede)
        lesson.start_button_without_sidebar()
    try:
        setting = link.current_setting()
    except InputError as error:
        prose.error(f"This link cannot be read. {error}")
        offer_example()
        return
    scaling.state_scale_on_stage_pages(setting)
    try:
        body(setting)
    except StillRunning:
        pass
    except InputError as reason:
        prose.notice(str(reason))
        offer_example()


def _heading(title: str, lede: str) -> None:
    example, note, words = link.current_page().example, "", ""
    if not link.is_presenting():
        words = f'<p class="sb-lede">{prose.inline(lede)}</p>'
        if example != PAGES[""].example and not link.has_chosen_instance():
            note = (
                '<p class="sb-aside">This page opens on its own example: '
                f"“{escape(preset(example).title)}”</p>"
            )
    st.html(f'<div class="sb-heading"><h1 class="sb-title">{escape(title)}</h1>{note}</div>{words}')


def view(titles: Mapping[str, str], default: str) -> str:
    """Which of the page's pictures to show. A stop of the lesson names its own, and has no switch."""
    if (stop := lesson.current_stop()) is not None:
        return stop.asking_figure if stop.asking_figure and lesson.is_asking() else stop.figure
    chosen = link.one_of("view", titles, default)
    controls.switch("view", "Picture", titles, chosen, _OF_ONE_VIEW)
    return chosen


def offer_example(key: str | None = None) -> None:
    example = preset(key or link.current_page().example)
    if st.button(prose.label(f"Show an example where it works: {example.title}"), type="primary"):
        link.choose(
            Setting(example.instance),
            {"view": st.query_params["view"]} if key and "view" in st.query_params else None,
        )
        st.rerun()


def shows_prose() -> bool:
    """A projector needs none, and in the lesson it would give the answers away."""
    return not link.is_presenting() and lesson.current_stop() is None


def reading(text: str) -> None:
    if shows_prose():
        prose.reading(text)


def folded(why: Sequence[str], questions: Callable[[], list[Question]] | None = None) -> None:
    """The end of a page."""
    if why and shows_prose():
        with st.expander("Why this works"):
            prose.paragraphs(*why)
    if questions is not None:
        fold("Check yourself", lambda: quiz.draw(questions()))
    if picture.shown_figures():
        fold("Make this figure in Python", _notebook_lines)
    following = dict(pairwise(PAGES)).get(link.current_page().path)
    if following is not None and shows_prose():
        st.page_link(
            PAGES[following].script,
            label=f"Next: {PAGES[following].title} →",
            query_params=link.carried_parameters(following),
        )


def fold(title: str, draw: Callable[[], object]) -> None:
    """A section that is computed only while it is open."""
    if shows_prose() and (section := st.expander(prose.label(title), key=title, on_change="rerun")).open:
        with section:
            draw()


def _notebook_lines() -> None:
    for shown in picture.shown_figures():
        st.code(shown.code, wrap_lines=True)
