"""What happens when a sidebar field changes. A field that cannot be read keeps its text and gets an error."""

import secrets
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial

import streamlit as st

from sbviz.core.coefficients import CoefficientSet
from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.core.labels import UNLABELLED, Labels
from sbviz.core.result import Result
from sbviz.inputs.generators import GENERATORS, planted
from sbviz.inputs.links import LABEL_PARAMETERS, Setting, read_setting
from sbviz.inputs.notation import parse_coefficients, parse_integer, parse_profile
from sbviz.inputs.presets import PRESETS, preset
from sbviz.inputs.questions import QUESTION_PARAMETERS
from sbviz.inputs.reader import AmbiguousInputError, Reading, read_file, read_text, with_target
from sbviz.inputs.saved import dump_saved
from sbviz.inputs.typed import as_typed, numbers_as_typed
from sbviz.ui import fields, late_messages, lesson
from sbviz.ui.interruption import uninterrupted
from sbviz.ui.state import link

_DRAWN_FROM_SEED = ("p", "r", "step", "stop", "reveal", "guess", "match")
_BOXES = {"x": "numbers", "C": "coefficients", "t": "target", "seed": "seed"}


@dataclass
class Draft:
    """The setting that the fields stand for, and how its numbers were read."""

    setting: Setting
    reading: Reading
    was_read: bool = False
    errors: dict[str, str] = field(default_factory=dict)
    question: AmbiguousInputError | None = None
    retry: "partial[Reading] | None" = None
    """The read that raised `question`."""
    bad_link: dict[str, str] | None = None
    source: "partial[Reading] | None" = None
    """The read that gave `reading`, to repeat with a correction."""
    filled: str = ""
    """What we put in the box of numbers."""


def _draft() -> Draft:
    draft: Draft = st.session_state["draft"]
    return draft


@uninterrupted()
def read_fields() -> None:
    if "draft" in st.session_state:
        fields.read_changed(
            {
                "preset": pick_preset,
                "numbers": read_numbers,
                "coefficients": read_coefficients,
                "target": read_target,
                "seed": read_seed,
            }
        )
        read_upload()


@uninterrupted()
def synchronised_draft() -> Draft:
    """Refill the fields if the link has moved on without them: a first visit, Back, or the lesson."""
    draft: Draft | None = st.session_state.get("draft")
    try:
        setting = link.current_setting()
    except InputError as error:
        if draft is None or draft.bad_link != link.carried_parameters():
            _keep_bad_link(error)
        return _draft()
    if draft is None or draft.setting != setting or draft.bad_link is not None:
        _fill(setting, _reading_of(setting))
    return _draft()


def labels_of(setting: Setting) -> Labels:
    """With the names that were too long for the link, and so stayed with this browser tab."""
    x, labels = st.session_state.get("long_names", ((), UNLABELLED))
    return (
        labels if x == setting.instance.x and setting.labels == replace(labels, names=()) else setting.labels
    )


def _reading_of(setting: Setting) -> Reading:
    labels = labels_of(setting)
    return Reading(setting.instance.x, scale=labels.scale, names=labels.names)


def _keep_bad_link(error: InputError) -> None:
    """Put the link's own text in the fields, where it can be corrected."""
    example = preset(link.current_page().example).instance
    _fill(Setting(example), Reading(example.x))
    _draft().bad_link = link.carried_parameters()
    fields.put("preset", None)
    readable: dict[str, str] = {}
    for name, box in _BOXES.items():
        if name in st.query_params:
            text = st.query_params[name]
            fields.put(box, text.replace(",", ", ") if name == "x" else text)
            with _reporting(box):
                _draft().setting = read_setting(readable | {name: text}, example)
                readable[name] = text
    if "x" in readable and "target" not in _draft().errors:
        labels = {name: st.query_params[name] for name in LABEL_PARAMETERS if name in st.query_params}
        with suppress(InputError):
            _draft().setting = read_setting(readable | labels, example)
            _draft().reading = _reading_of(_draft().setting)
            _fill_amounts(_draft())
    _draft().reading = _reading_of(_draft().setting)
    if not _draft().errors:
        _draft().errors["numbers"] = str(error)


def _fill(setting: Setting, reading: Reading) -> None:
    draft = Draft(setting, reading)
    _fill_amounts(draft)
    fields.put("coefficients", setting.instance.coefficients.label)
    fields.put("seed", str(setting.seed))
    _name_preset(setting)
    st.session_state["draft"] = draft


def _fill_amounts(draft: Draft) -> None:
    draft.filled = numbers_as_typed(draft.reading)
    fields.put("numbers", draft.filled)
    fields.put("target", as_typed(draft.setting.instance.target, draft.setting.labels.scale))


def _name_preset(setting: Setting) -> None:
    fields.put("preset", next((p.key for p in PRESETS if p.instance == setting.instance), None))


@contextmanager
def _reporting(box: str) -> Iterator[None]:
    _draft().errors.pop(box, None)
    try:
        yield
    except InputError as error:
        _draft().errors[box] = str(error)


def _adopt(
    instance: Instance,
    keep: dict[str, str] | None = None,
    seed: int | None = None,
    labels: Labels | None = None,
) -> None:
    """By default the seed, the labels and the visitor's question stay as they are."""
    draft = _draft()
    if keep is None:
        keep = {name: st.query_params[name] for name in QUESTION_PARAMETERS if name in st.query_params}
    is_same_set = instance.coefficients == draft.setting.instance.coefficients
    setting = Setting(
        instance,
        draft.setting.seed if seed is None else seed,
        draft.setting.factoring if is_same_set else None,
        labels or labels_of(draft.setting),
    )
    draft.setting = _linkable(setting)
    draft.bad_link = None
    _name_preset(draft.setting)
    link.choose(draft.setting, keep)


def _linkable(setting: Setting) -> Setting:
    """Names must not cost the numbers their link."""
    nameless = replace(setting, labels=replace(setting.labels, names=()))
    if setting.fits_in_a_link or not nameless.fits_in_a_link:
        st.session_state.pop("long_names", None)
        return setting
    st.session_state["long_names"] = setting.instance.x, setting.labels
    return nameless


def _replace_all(instance: Instance, seed: int) -> None:
    _adopt(instance, {}, seed, UNLABELLED)
    _fill(_draft().setting, Reading(instance.x))


def pick_preset() -> None:
    if fields.text("preset"):
        _replace_all(preset(fields.text("preset")).instance, _draft().setting.seed)


def read_numbers() -> None:
    _read(partial(read_text, fields.text("numbers")))


@uninterrupted()
def apply_numbers() -> None:
    read_fields()
    # Leaving the box has already read it; reading again would forget an answered question.
    draft = _draft()
    is_untouched = fields.text("numbers") == draft.filled and draft.bad_link is None
    if not draft.was_read and not (is_untouched and labels_of(draft.setting) != UNLABELLED):
        read_numbers()


def read_upload() -> None:
    upload = st.session_state.get("upload")
    if upload is not None and upload.file_id != st.session_state.get("read_upload"):
        st.session_state["read_upload"] = upload.file_id
        _read(partial(read_file, upload.getvalue(), upload.name))


@uninterrupted()
def answer_question() -> None:
    draft = _draft()
    if draft.retry and draft.question and (answer := st.session_state.pop("answer", None)) is not None:
        _read(partial(draft.retry, **{draft.question.option: answer}))


@uninterrupted()
def correct(option: str, value: str) -> None:
    if (source := _draft().source) is not None:
        _read(partial(source, **{option: value}))


def _read(read: "partial[Reading]") -> None:
    draft = _draft()
    draft.question = None
    with _reporting("numbers"):
        try:
            reading = read()
        except AmbiguousInputError as question:
            draft.question, draft.retry = question, read
            raise InputError(question.cause) from None
        _accept(reading, refill=read.func is read_file or reading.coefficients is not None)
        _draft().source = read


def _accept(reading: Reading, refill: bool) -> None:
    draft = _draft()
    draft.reading, draft.was_read = reading, True
    if reading.target is not None:
        fields.put("target", as_typed(reading.target, reading.scale))
    _use_reading(reading.coefficients, reading.seed)
    if reading.view:
        _restore_view(dict(reading.view))
    if refill:
        target, errors = fields.text("target"), draft.errors
        _fill(draft.setting, reading)
        fields.put("target", target)
        _draft().was_read, _draft().errors = True, errors


def _use_reading(coefficients: CoefficientSet | None = None, seed: int | None = None) -> None:
    """A decimal target can scale the numbers, so the two are always combined afresh."""
    draft = _draft()
    reading = replace(draft.reading, target=0)
    with _reporting("target"):
        reading = with_target(draft.reading, fields.text("target").strip() or "0")
    _adopt(
        Instance(reading.x, coefficients or draft.setting.instance.coefficients, reading.target or 0),
        seed=seed,
        labels=Labels.of(len(reading.x), reading.names, reading.scale),
    )


def read_target() -> None:
    with _reporting("target"):
        with_target(_draft().reading, fields.text("target").strip() or "0")
        _use_reading()


def read_coefficients() -> None:
    with _reporting("coefficients"):
        coefficients = parse_coefficients(fields.text("coefficients") or "")
        _adopt(replace(_draft().setting.instance, coefficients=coefficients))


def read_seed() -> None:
    with _reporting("seed"):
        seed = parse_integer(fields.text("seed"), "The seed")
        _adopt(_draft().setting.instance, _undrawn_parameters(), seed)


def _undrawn_parameters() -> dict[str, str]:
    return {name: value for name, value in link.page_parameters().items() if name not in _DRAWN_FROM_SEED}


def _another_seed(seed: int) -> int:
    return (seed + 1 + secrets.randbelow(9_999)) % 10_000


@uninterrupted()
def reroll() -> None:
    late_messages.restore_link()
    read_fields()
    fields.put("seed", str(_another_seed(_draft().setting.seed)))
    read_seed()


def reroll_link(setting: Setting) -> None:
    """Re-roll from a page, where the sidebar may be hidden."""
    link.choose(replace(setting, seed=_another_seed(setting.seed)), _undrawn_parameters())
    st.rerun()


def stored_result(setting: Setting) -> Result | None:
    """The result in the file that this instance was uploaded from."""
    draft: Draft | None = st.session_state.get("draft")
    if draft is None or draft.setting != setting or draft.reading.coefficients is None:
        return None
    saved = Instance(draft.reading.x, draft.reading.coefficients, draft.reading.target or 0)
    return draft.reading.result if saved == setting.instance else None


@uninterrupted()
def generate() -> None:
    read_fields()
    setting = _draft().setting
    generator = next(g for g in GENERATORS if g.key == st.session_state["generator"])

    def generated(seed: int) -> Instance:
        size, bits = st.session_state["generated_n"], st.session_state["generated_bits"]
        if generator.key == "planted" and (profile := st.session_state.get("generated_profile", "").strip()):
            return planted(size, setting.instance.coefficients, seed, bits, parse_profile(profile)).instance
        return generator.generate(size, setting.instance.coefficients, seed, bits).instance

    with _reporting("generator"):
        # Asking again should give something new.
        seed = setting.seed + (generated(setting.seed) == setting.instance)
        _replace_all(generated(seed), seed)


def saved_file(setting: Setting, result: Result | None = None) -> Callable[[], str]:
    """For a download button, which writes the file only when it is clicked."""
    view, labels = saved_view(setting), labels_of(setting)
    return lambda: dump_saved(setting.instance, setting.seed, result, view, labels)


def saved_view(setting: Setting) -> Mapping[str, str]:
    """What a saved file holds beside the instance and seed. It follows the page from here on."""
    factoring = {name: value for name, value in setting.parameters.items() if name in ("C1", "C2")}
    return ChainMap(link.shown_view(), {"page": link.current_page().path, **factoring})


def _restore_view(view: dict[str, str]) -> None:
    draft = _draft()
    page = view.pop("page", link.current_page().path)
    factors: dict[str, str] = {name: view.pop(name) for name in ("C1", "C2") if name in view}
    draft.setting = replace(draft.setting, factoring=read_setting(factors, draft.setting.instance).factoring)
    link.choose(draft.setting, view)
    # On any page but its own, a lesson stop would bring its own numbers.
    st.session_state["go_to"] = page if (stop := lesson.current_stop()) is None else stop.page
