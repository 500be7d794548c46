"""The line that says why a page shows 2155 where the visitor typed 21.55."""

from sbviz.core.integers import show, show_count
from sbviz.inputs.links import Setting
from sbviz.ui import prose
from sbviz.ui.state import link

_STAGE_PAGES = ("meet", "pairs", "residues", "mixing", "factorings", "certificates")


def state_scale(setting: Setting) -> None:
    labels = setting.labels
    if labels.scale > 1:
        example = next(
            (number for number in setting.instance.x if number % labels.scale), setting.instance.x[0]
        )
        prose.aside(
            f"The methods need whole numbers, so your amounts are multiplied by {show_count(labels.scale)} "
            f"here: {labels.shown(example, 15)} appears as {show(example, 15)}."
        )


def state_scale_on_stage_pages(setting: Setting) -> None:
    """The balance scale shows the visitor's own units, and the Solve page puts the line above its steps."""
    if link.current_page().path in _STAGE_PAGES:
        state_scale(setting)
