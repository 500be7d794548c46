"""What surrounds every page: theme, navigation and sidebar."""

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from sbviz.ui import editor, late_messages, lesson, sidebar
from sbviz.ui.site import PAGES, web_text
from sbviz.ui.state import link


def run_app() -> None:
    pages = {
        path: st.Page(info.script, title=info.title, url_path=path or None, default=not path)
        for path, info in PAGES.items()
    }
    current = st.navigation(list(pages.values()), position="hidden")
    st.session_state["page_path"] = current.url_path
    st.set_page_config(page_title=f"{current.title} · sbviz", page_icon="⚖️", layout="wide")
    link.catch_up()
    late_messages.begin_app()
    editor.read_fields()
    if (path := st.session_state.pop("go_to", current.url_path)) != current.url_path and path in PAGES:
        link.go(path, st.query_params.to_dict())
    sheets = ("shell.css", "present.css") if link.is_presenting() else ("shell.css",)
    st.html(f"<style>{web_text(*sheets)}</style>")

    if not lesson.is_on():
        _navigation(pages)
    if not (lesson.is_on() or link.is_presenting()):
        with st.sidebar:
            sidebar.draw()
    current.run()


def _navigation(pages: dict[str, StreamlitPage]) -> None:
    """Streamlit's own drops the parameters, and with them the instance."""
    with st.container(key="navigation", horizontal=True, vertical_alignment="center"):
        for path, page in pages.items():
            st.page_link(page, query_params=link.carried_parameters(path))
        if link.is_presenting():
            st.space("stretch")
            st.button("Stop presenting", type="tertiary", on_click=link.change, args=({"present": None},))
