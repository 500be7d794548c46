"""The card that asks and answers. It keeps the ticks in the browser: see web/card.js."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from sbviz.ui.components.picture import picked
from sbviz.ui.late_messages import only_here
from sbviz.ui.site import web_text

_KEY = "card"


def mount(data: dict[str, Any], on_pick: Callable[[dict[str, str]], None]) -> dict[str, str]:
    """Returns what was just picked, which `on_pick` has already seen, before this run drew anything."""
    # Outside a shadow root, so that its words can light the picture's layers and share the page's styles.
    component = st.components.v2.component(
        "sbviz_card",
        css=web_text("card.css"),
        js=web_text("frame.js", "progress.js", "card.js"),
        isolate_styles=False,
    )
    component(key=_KEY, data=data, on_pick_change=only_here(lambda: on_pick(picked(_KEY))))
    return picked(_KEY)
