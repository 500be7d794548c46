"""The guided lesson's card, which takes the place of a page's title, navigation and sidebar."""

from html import escape
from typing import Literal
from urllib.parse import urlencode

import streamlit as st

from sbviz.core.errors import InputError
from sbviz.inputs.links import Setting
from sbviz.inputs.presets import preset
from sbviz.lessons.stop import Stop, script
from sbviz.lessons.tour import asides_after, chapters, main_path, main_stop, stops
from sbviz.ui import link, prose


def is_on() -> bool:
    return st.query_params.get("stop") in script()


def current_stop() -> Stop | None:
    return next(stop for stop in stops() if stop.name == st.query_params["stop"]) if is_on() else None


def wants(figure: str) -> bool:
    """A stop shows only the figure it is about."""
    return (stop := current_stop()) is None or stop.figure == figure


def is_asking() -> bool:
    """Whether a stop still waits for its answer, which the picture must not give away."""
    stop = current_stop()
    return stop is not None and not stop.is_done(st.query_params) and "reveal" not in st.query_params


def _go(stop: Stop) -> None:
    """The visitor's own numbers go along in the link, to come back when they leave."""
    own = {name: value for name, value in _own_parameters().items() if name != "present"}
    link.go(
        stop.page, stop.parameters | link.presenting() | ({"own": urlencode(own, safe=",")} if own else {})
    )


def _leave() -> None:
    link.go("", _own_parameters())


def _own_parameters() -> dict[str, str]:
    stop = current_stop()
    is_visitors = stop is not None and "own" not in st.query_params and not _has_example(stop)
    return link.carried_parameters() if is_visitors else link.own_parameters()


def complete_link() -> None:
    """`?stop=name` alone, on any page, opens that stop with its instance and controls."""
    if (stop := current_stop()) is not None and not (
        stop.page == link.current_page().path and link.has_chosen_instance()
    ):
        _go(stop)


def _has_example(stop: Stop) -> bool:
    try:
        return link.current_setting() == Setting(preset(stop.example).instance)
    except InputError:
        return False


def _offer_example(stop: Stop) -> None:
    """A stored link or file may pair a stop with other numbers. They stay, but the words do not fit them."""
    with st.container(horizontal=True, vertical_alignment="center"):
        prose.notice(
            "The picture shows the numbers of your link or file, and the words are about the stop's own."
        )
        if st.button("Use the stop's numbers"):
            _go(stop)


def start_button(key: str | None = None) -> None:
    stop = st.session_state.get("last_stop")
    if st.button(f"{'Resume' if stop else 'Start'} the guided lesson", key, type="primary", width="stretch"):
        _go(stop or stops()[0])


def start_button_without_sidebar() -> None:
    """On the first page. The style sheet shows it only while the sidebar is closed, as it is on a phone."""
    if not (link.is_presenting() or link.current_page().path):
        start_button("second-start")


def draw_card() -> bool:
    """Returns whether there is a stop to show."""
    if (stop := current_stop()) is None:
        if "stop" in st.query_params:
            prose.notice(
                "The link names a lesson stop that does not exist. The lesson starts from the sidebar."
            )
        return False
    st.session_state["last_stop"] = stop
    _map(stop)
    with st.container(key="lesson"):
        _title_row(stop)
        prose.paragraphs(stop.say, kind="sb-lede")
        with st.container(key="task", horizontal=True, vertical_alignment="center", gap="xsmall"):
            (_task if is_asking() else _answer)(stop)
    if not _has_example(stop):
        _offer_example(stop)
    return True


def _map(stop: Stop) -> None:
    """A button for each chapter, over a bar that fills as its stops are passed."""
    passed, bars = main_path()[: main_path().index(main_stop(stop)) + 1], ""
    with st.container(key="map", horizontal=True, vertical_alignment="center", gap="xsmall"):
        for number, (title, members) in enumerate(chapters().items(), 1):
            share = sum(member in passed for member in members) / len(members)
            bars += f".st-key-chapter-{number}{{--passed:{share:.0%};--here:{int(title == stop.chapter)}}}"
            if st.button(prose.label(f"{number} {title}"), f"chapter-{number}", type="tertiary"):
                _go(members[0])
        st.space("stretch")
        presenting = link.is_presenting()
        toggle = {"present": None if presenting else 1}
        if st.button(
            "Stop presenting" if presenting else "Present",
            type="tertiary",
            on_click=link.change,
            args=(toggle,),
        ):
            st.rerun()
        if st.button("Leave", type="tertiary"):
            _leave()
    st.html(f"<style>{bars}</style>")


def _title_row(stop: Stop) -> None:
    path = main_path()
    at = path.index(main_stop(stop))
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        count = "Side stop" if stop.is_aside else f"{at + 1} of {len(path)}"
        st.html(f'<h1 class="sb-title"><span class="sb-count">{count}</span>{escape(stop.title)}</h1>')
        if st.button("Previous", shortcut="B", disabled=stop == path[0]):
            _go(path[at - (not stop.is_aside)])
        kind: Literal["primary", "secondary"] = "secondary" if is_asking() else "primary"
        if at + 1 < len(path) and st.button("Next", shortcut="N", type=kind):
            _go(path[at + 1])
        if at + 1 == len(path) and st.button("Try your own numbers", type=kind):
            del st.session_state["last_stop"]
            _leave()


def _task(stop: Stop) -> None:
    revealed = {**stop.revealed_controls, "reveal": 1}
    st.html(f'<p class="sb-lede sb-task">{prose.inline(stop.ask)}</p>', width="content")
    for number, choice in enumerate(stop.shown_choices):
        st.button(prose.label(choice), on_click=link.change, args=(revealed | {"guess": number},))
    st.button("Reveal", shortcut="V", type="tertiary", on_click=link.change, args=(revealed,))


def _answer(stop: Stop) -> None:
    prose.feedback(("**✓** " if stop.is_done(st.query_params) else _judgement(stop)) + stop.reveal)
    for aside in asides_after(stop):
        if st.button(prose.label(f"Side stop: {aside.title}"), f"aside-{aside.name}", type="tertiary"):
            _go(aside)


def _judgement(stop: Stop) -> str:
    if not stop.choices:
        return ""
    guess = link.integer("guess", -1, 0, len(stop.choices) - 1)
    is_right = guess >= 0 and stop.shown_choices[guess] == stop.choices[0]
    opening = "✓ Right" if is_right else "Not quite. The answer" if guess >= 0 else "The answer"
    return f"**{opening}: {stop.choices[0][0].lower()}{stop.choices[0][1:]}.** "
