"""The guided lesson's card, which takes the place of a page's title."""

from html import escape

import streamlit as st

from sbviz.lessons.stop import Stop
from sbviz.lessons.tour import stops
from sbviz.ui import link, prose


def current_stop() -> Stop | None:
    name = st.query_params.get("stop")
    return None if name is None else next((stop for stop in stops() if stop.name == name), None)


def wants(figure: str) -> bool:
    """A stop shows only the figure it is about."""
    return (stop := current_stop()) is None or stop.figure == figure


def _go(stop: Stop) -> None:
    link.go(stop.page, stop.parameters | link.presenting())


def complete_link() -> None:
    """`?stop=name` alone, on any page, opens that stop with its instance and controls."""
    if (stop := current_stop()) is not None and (
        stop.page != link.current_page().path or not link.has_chosen_instance()
    ):
        _go(stop)


def start_button() -> None:
    if "stop" in st.query_params:
        label, stop = "Restart the lesson", None
    else:
        stop = st.session_state.get("last_stop")
        label = f"{'Resume' if stop else 'Start'} the guided lesson"
    if st.button(label, type="secondary" if "stop" in st.query_params else "primary", width="stretch"):
        _go(stop or stops()[0])


def draw_card() -> bool:
    """Returns whether there is a stop to show."""
    if (stop := current_stop()) is None:
        if "stop" in st.query_params:
            prose.notice(
                "The link names a lesson stop that does not exist. The lesson starts from the sidebar."
            )
        return False
    st.session_state["last_stop"] = stop
    at = stops().index(stop)
    is_done = stop.is_done(st.query_params)
    is_revealed = is_done or "reveal" in st.query_params
    with st.container(key="lesson"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            count = f'<span class="sb-count">{at + 1} of {len(stops())}</span>'
            st.html(f'<h1 class="sb-title">{count}{escape(stop.title)}</h1>')
            if st.button("Back", shortcut="B", disabled=at == 0):
                _go(stops()[at - 1])
            if at + 1 < len(stops()) and st.button(
                "Next", shortcut="N", type="primary" if is_revealed else "secondary"
            ):
                _go(stops()[at + 1])
            if st.button("Leave" if at + 1 < len(stops()) else "Finish", type="tertiary"):
                link.change(dict.fromkeys(("stop", "reveal", "guess", "sum")))
                st.rerun()
        prose.paragraphs(stop.say, kind="sb-lede")
        if is_revealed:
            prose.feedback(("**✓** " if is_done else _judgement(stop)) + stop.reveal)
        else:
            _task(stop)
    return True


def _task(stop: Stop) -> None:
    revealed = {**stop.revealed_controls, "reveal": 1}
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.html(f'<p class="sb-lede"><strong>{escape(stop.ask)}</strong></p>', width="content")
        for number, choice in enumerate(stop.shown_choices):
            st.button(prose.label(choice), on_click=link.change, args=(revealed | {"guess": number},))
        st.button(
            "Reveal",
            shortcut="V",
            type="tertiary" if stop.choices else "primary",
            on_click=link.change,
            args=(revealed,),
        )


def _judgement(stop: Stop) -> str:
    if not stop.choices:
        return ""
    guess = link.integer("guess", -1, 0, len(stop.choices) - 1)
    is_right = guess >= 0 and stop.shown_choices[guess] == stop.choices[0]
    opening = "✓ Right" if is_right else "Not quite. The answer" if guess >= 0 else "The answer"
    return f"**{opening}: {stop.choices[0][0].lower()}{stop.choices[0][1:]}.** "
