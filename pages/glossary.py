from html import escape

import streamlit as st

from sbviz.course.handouts import lesson_files, worksheet_files
from sbviz.figures.glossary.anatomy import anatomy_figure
from sbviz.inputs.links import Setting
from sbviz.lessons.examples import example_pairs
from sbviz.lessons.glossary import terms
from sbviz.ui import downloads, page, prose
from sbviz.ui.components import controls, picture
from sbviz.ui.downloads import Download
from sbviz.ui.server.jobs import Task
from sbviz.ui.site import PAGES
from sbviz.ui.state import link

HANDOUTS = (
    Download(
        "lesson file",
        "**The lesson as one file.** It needs no server, and prints as lecture notes. "
        "Making it takes a minute or two.",
        Task(lesson_files, "lesson"),
        is_slow=True,
    ),
    Download("worksheet", "**A worksheet** to do by hand, and its key.", Task(worksheet_files, "worksheet")),
)


def body(setting: Setting) -> None:
    picture.show("symbols", anatomy_figure, example_pairs("six-weights"), 5)
    query = st.query_params.get("find", "")
    controls.text("find", "Find a term or symbol", query, width=320, placeholder="such as profile or λ")
    found = [
        term
        for term in terms()
        if query.strip().casefold() in f"{term.name} {term.symbol} {term.meaning}".casefold()
    ]
    if not found:
        prose.notice(f"No term mentions “{query:.60}”.")
    with st.container(key="terms", horizontal=True):
        for term in found:
            with st.container(border=True, width=315, height="stretch", vertical_alignment="distribute"):
                symbol = f' <span class="sb-symbol">{prose.inline(term.symbol)}</span>' if term.symbol else ""
                st.html(
                    f'<dl class="sb-term"><dt>{escape(term.name[0].upper() + term.name[1:])}{symbol}</dt>'
                    f"<dd>{prose.inline(term.meaning)}</dd><dd "
                    f'class="sb-aside">{escape(term.example())}</dd></dl>'
                )
                st.page_link(
                    PAGES[term.page].script,
                    label=f"See it on {PAGES[term.page].title} →",
                    query_params=link.carried_parameters(),
                )
    page.fold("Files to hand out", lambda: downloads.offer(*HANDOUTS))
    page.folded(())


page.run_page(
    "What does this symbol mean?",
    "Every term, with a tiny example. On the other pages, a dotted underline shows its meaning on hover.",
    body,
)
