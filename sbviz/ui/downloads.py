"""Files that take a while to make. Each is made in the queue when first asked for, and then kept."""

from collections.abc import Hashable
from dataclasses import dataclass

import streamlit as st

from sbviz.core.errors import InputError
from sbviz.ui import prose
from sbviz.ui.server.jobs import Task
from sbviz.ui.server.waiting import LONG_RUNS, SHORT_RUNS, StillRunning, outcome_of

_made: dict[Task, dict[str, str]] = {}


@dataclass(frozen=True)
class Download:
    name: str
    about: str
    task: Task
    """Gives HTML documents by their file names, and may report the share that is done."""
    is_slow: bool = False


def offer(*downloads: Download) -> None:
    for download in downloads:
        prose.paragraphs(download.about)
        try:
            _offer(download)
        except StillRunning:
            pass
        except InputError as error:
            st.session_state.pop("making", None)
            prose.error(str(error))


def _offer(download: Download) -> None:
    task: Task = download.task
    if task not in _made:
        asked: set[Hashable] = st.session_state.setdefault("making", set())
        if task not in asked:
            st.button(f"Make the {download.name}", on_click=asked.add, args=(task,))
            return
        _made[task] = outcome_of(
            LONG_RUNS if download.is_slow else SHORT_RUNS,
            task,
            lambda share: st.progress(share or 0.0, f"Making the {download.name}…"),
        )
    with st.container(horizontal=True):
        for name, text in _made[task].items():
            st.download_button(prose.label(f"Download {name}"), text, name, "text/html", on_click="ignore")
