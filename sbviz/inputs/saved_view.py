"""The `view` of a saved file goes into the address bar, so only what is safe there is kept."""

from collections.abc import Mapping

from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.inputs.limits import quoted
from sbviz.inputs.links import read_setting

_INSTANCE_NAMES = ("x", "C", "t", "seed", "held")
_STREAMLIT_NAMES = ("embed", "embed_options", "staticappid")
RESERVED_NAMES = _INSTANCE_NAMES + _STREAMLIT_NAMES
# Well above what a page writes, and below the size at which Streamlit drops a whole link.
_MAX_ENTRIES, _MAX_BYTES = 100, 100_000
_MAX_NOTES = 5


def usable_view(view: Mapping[str, str], instance: Instance) -> tuple[dict[str, str], list[str]]:
    """The entries that can be used, and notes on the others."""
    kept: dict[str, str] = {}
    notes, room = [], _MAX_BYTES
    for name, value in view.items():
        size = len((name + value).encode(errors="surrogatepass"))
        fits = size <= room and len(kept) < _MAX_ENTRIES
        if reason := _objection(name, value) or ("" if fits else "the view is too long"):
            notes.append(f"Skipped {quoted(name)} in the saved view: {reason}.")
        else:
            kept[name], room = value, room - size
    factors: dict[str, str] = {name: kept[name] for name in ("C1", "C2") if name in kept}
    try:
        read_setting(factors, instance)
    except InputError as error:
        kept = {name: value for name, value in kept.items() if name not in factors}
        notes.insert(0, f"Skipped the saved factoring. {error}")
    return kept, notes[:_MAX_NOTES]


def whole_characters(text: str) -> str:
    """JSON can spell half of a character, which no page or link can carry. It becomes "?"."""
    return text.encode(errors="replace").decode()


def _objection(name: str, value: str) -> str | None:
    if name in _INSTANCE_NAMES:
        return "the instance comes from the file's own fields"
    if name.lower() in _STREAMLIT_NAMES:
        return "no page has that parameter"
    if whole_characters(name + value) != name + value:
        return "its text is damaged"
    return None
