"""The saved file of what is on screen."""

from collections.abc import Callable

from sbviz.core.result import Result
from sbviz.inputs.links import Setting, link_value
from sbviz.inputs.saved import dump_saved
from sbviz.ui.surface import drawing


def saved_file(setting: Setting, result: Result | None = None) -> Callable[[], str]:
    """Return a function that writes the file. It runs on a click, when the page has found its solution."""
    drawn = drawing()

    def write() -> str:
        view = {"page": drawn.place.page}
        view |= {name: value for name, value in setting.parameters.items() if name in ("C1", "C2")}
        view |= drawn.place.page_parameters | ({"c": link_value(drawn.solution)} if drawn.solution else {})
        return dump_saved(setting.instance, setting.seed, result, view, setting.labels)

    return write
