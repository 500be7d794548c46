"""The sidebar: choosing, typing, generating, uploading and sharing the instance."""

from typing import Any

import streamlit as st

from sbviz.core.integers import counted
from sbviz.inputs.generators import GENERATORS
from sbviz.inputs.limits import MAX_DIGITS, MAX_FILE_BYTES, MAX_NUMBERS, MAX_OWN_BYTES
from sbviz.inputs.links import Setting
from sbviz.inputs.presets import PRESETS, preset
from sbviz.ui import editor, fields, lesson, parsed_table, prose
from sbviz.ui.site import web_text
from sbviz.ui.state import link

_COMMON_SETS = ("[−2:2]", "[−3:3]", "[±2]", "[±3]", "[±4]", "[±5]")
_NAMED_SETS = {"[−1:1]": "Equal Subset Sum", "[±1]": "Partition", "{0, 1}": "Subset Sum"}


def draw() -> None:
    draft = editor.synchronised_draft()
    st.html('<p class="sb-brand">⚖ sbviz</p>')
    lesson.start_button()

    example, keys = fields.text("preset"), [each.key for each in PRESETS]
    st.selectbox(
        "Example",
        keys,
        index=keys.index(example) if example else None,
        format_func=lambda key: preset(key).title,
        placeholder="Your own numbers",
        **_bound("preset"),
    )
    # What comes and goes has a container. Otherwise the fields below would move, and show twice for a moment.
    with st.container():
        if example:
            prose.aside(preset(example).story)

    st.text_area("Numbers x", fields.text("numbers"), height=104, **_bound("numbers"))
    with st.container():
        _feedback(draft, "numbers")
    with st.container(horizontal=True, gap="xsmall"):
        st.button("Apply", on_click=editor.apply_numbers, help="Read the numbers in the box")
        with st.popover("Generate"):
            _generator_form(draft)
        with st.popover("File"):
            _file_form(draft)

    # A set that the visitor typed must stay among the options, or Streamlit would discard it.
    sets = list(dict.fromkeys((*_NAMED_SETS, *_COMMON_SETS, fields.text("coefficients"))))
    st.selectbox(
        "Coefficients C (pick or type)",
        sets,
        sets.index(fields.text("coefficients")),
        format_func=lambda label: f"{_NAMED_SETS[label]} {label}" if label in _NAMED_SETS else label,
        accept_new_options=True,
        **_bound("coefficients"),
    )
    with st.container():
        _feedback(draft, "coefficients")
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False):
        st.text_input("Target", fields.text("target"), **_bound("target"))
        st.text_input("Seed", fields.text("seed"), **_bound("seed"))
        st.button("Re-roll", on_click=editor.reroll)
    fits_in_a_link = draft.setting.fits_in_a_link  # Writes out every number, so it is asked once.
    with st.container():
        _feedback(draft, "target")
        _feedback(draft, "seed")
        if draft.setting.instance.coefficients.values == (0, 1) and draft.setting.instance.target == 0:
            prose.notice("Set a target for Subset Sum. At 0, the empty set does not count.")
        _offer_file_if_too_long(draft.setting, fits_in_a_link)
    _sharing(draft.setting, fits_in_a_link)


def _bound(box: str) -> dict[str, Any]:
    return {"key": fields.key(box), "on_change": editor.read_fields}


def _feedback(draft: editor.Draft, field: str) -> None:
    if field in draft.errors:
        prose.error(draft.errors[field])
    if field != "numbers":
        return
    if draft.question is not None:
        labels = {choice.value: choice.label for choice in draft.question.choices}
        st.selectbox(
            f"Choose the {draft.question.option}",
            list(labels),
            index=None,
            format_func=labels.__getitem__,
            key="answer",
            on_change=editor.answer_question,
        )
    elif draft.was_read and field not in draft.errors:
        x, units = draft.setting.instance.x, draft.setting.labels
        listed = ", ".join(units.shown(number, 15).replace(",", "") for number in x[:8]) + (
            ", …" if len(x) > 8 else "."
        )
        prose.aside(" ".join([f"Read {counted(len(x), 'number')}: {listed}", *draft.reading.notes]))
    if draft.source is not None and draft.reading.table is not None:
        popover = st.popover("See how it was read", type="tertiary", key="as-read", on_change="rerun")
        if popover.open:
            with popover:
                parsed_table.draw(draft.reading, editor.correct)


def _generator_form(draft: editor.Draft) -> None:
    generators = {generator.key: generator for generator in GENERATORS}
    kind = st.selectbox(
        "Kind", list(generators), format_func=lambda key: generators[key].title, key="generator"
    )
    prose.aside(generators[kind].story)
    st.number_input("How many numbers", 1, 10_000, 9, key="generated_n")
    st.number_input("Bits in each", 1, 3_000, None, key="generated_bits", placeholder="enough for this kind")
    if kind == "planted":
        st.text_input("Another profile", key="generated_profile", placeholder="such as -1:2, 0:5, 1:2")
    st.button("Generate with this C and seed", type="primary", on_click=editor.generate)
    _feedback(draft, "generator")


def _file_form(draft: editor.Draft) -> None:
    st.file_uploader(
        "Upload numbers or a saved instance",
        ["txt", "csv", "tsv", "json", "xlsx"],
        key="upload",
        on_change=editor.read_fields,
    )
    prose.aside(
        f"A saved instance may have {MAX_OWN_BYTES // 10**6} MB. Other files: "
        f"up to {MAX_FILE_BYTES // 10**6} MB, {MAX_NUMBERS:,} numbers and {MAX_DIGITS:,} digits each."
    )
    download_button("Download this instance", draft.setting)


def download_button(label: str, setting: Setting) -> None:
    st.download_button(
        label,
        editor.saved_file(setting),
        "sbviz-instance.json",
        "application/json",
        on_click="ignore",
    )


def _offer_file_if_too_long(setting: Setting, fits_in_a_link: bool) -> None:
    if not fits_in_a_link:
        prose.notice("This instance is too long for a link and will not survive a reload. Keep it as a file.")
        download_button("Download it as a file", setting)
    elif editor.labels_of(setting) != setting.labels:
        prose.notice("The names are too long for a link, so only the numbers survive a reload. Keep a file.")
        download_button("Download it as a file", setting)


def _sharing(setting: Setting, fits_in_a_link: bool) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        if fits_in_a_link:
            html = (
                '<button type="button" aria-live="polite">Copy link</button>\n<input readonly '
                'aria-label="Link to this view" hidden>'
            )
            copy = st.components.v2.component(
                "sbviz_copy", html=html, css=web_text("copy.css"), js=web_text("address.js", "copy.js")
            )
            copy(key="copy-link", data=setting.parameters)
        st.button(
            "Present",
            on_click=link.change,
            args=({"present": 1},),
            help="Hide the sidebar and prose for a projector",
        )
