"""A control's message can leave the browser before it has heard of the latest link, and repeat an old one.

Only Back and the navigation may bring a replaced link back. They come as runs of the whole app, while a
control comes as a callback or as a run of its fragment.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from sbviz.ui.site import PAGES

_MAX_REPLACED = 32


@dataclass
class _Shown:
    """What the server has shown last."""

    link: dict[str, str]
    page_hash: str
    replaced_links: list[dict[str, str]] = field(default_factory=list)
    replaced_values: dict[str, list[object]] = field(default_factory=dict)
    """What each widget held before the link moved it, until the browser is known to have heard."""
    is_message_late: bool = False

    @property
    def place(self) -> tuple[str, str | None]:
        return self.page_hash, self.link.get("stop")


def _shown() -> _Shown:
    if "last_shown" not in st.session_state:
        st.session_state["last_shown"] = _Shown(st.query_params.to_dict(), _page_hash())
    shown: _Shown = st.session_state["last_shown"]
    return shown


def _page_hash() -> str:
    context = get_script_run_ctx(suppress_warning=True)
    return context.page_script_hash if context else ""


def note_link() -> None:
    shown, link = _shown(), st.query_params.to_dict()
    if link != shown.link:
        others = [each for each in shown.replaced_links if each != link]
        shown.link, shown.replaced_links = link, [*others, shown.link][-_MAX_REPLACED:]


def restore_link() -> None:
    """For a message from a control."""
    _return_to_page()
    shown = _shown()
    if st.query_params.to_dict() in shown.replaced_links:
        shown.is_message_late = True
        st.query_params.from_dict(shown.link)


def _return_to_page() -> None:
    """Streamlit takes a fragment's message from the last page for a change of page, and drops our widgets."""
    context, shown = get_script_run_ctx(), _shown()
    if context and context.fragment_ids_this_run and context.page_script_hash != shown.page_hash:
        st.switch_page(PAGES[st.session_state["page_path"]].script, query_params=shown.link)


def begin_app() -> None:
    context, shown, link = get_script_run_ctx(), _shown(), st.query_params.to_dict()
    is_back = context is not None and context.is_history_navigation
    if not is_back and _page_hash() == shown.page_hash and link != shown.link:
        st.query_params.from_dict(link)  # A link to the open page does not change the address by itself.
    note_link()
    shown.page_hash = _page_hash()


def begin_page() -> None:
    """The message's callbacks have ended by now."""
    restore_link()
    note_link()
    shown = _shown()
    if not shown.is_message_late:
        shown.replaced_values.clear()
    shown.is_message_late = False


def only_here(callback: Callable[[], object]) -> Callable[[], None]:
    """A control means nothing once its page or its lesson stop has been left."""
    drawn_at = _shown().place

    def guarded() -> None:
        _return_to_page()
        if drawn_at == _shown().place == (_page_hash(), st.query_params.get("stop")):
            restore_link()
            callback()

    return guarded


def bind_widget(key: str, value: object, on_change: Callable[[], object]) -> Callable[[], None]:
    """Move a widget to `value`. The returned callback ignores a late message's repeat of the old one."""
    if key in st.session_state and st.session_state[key] != value:
        _shown().replaced_values.setdefault(key, []).append(st.session_state[key])
        st.session_state[key] = value

    def if_changed() -> None:
        shown = _shown()
        if not (shown.is_message_late and st.session_state[key] in shown.replaced_values.get(key, ())):
            on_change()

    return only_here(if_changed)
