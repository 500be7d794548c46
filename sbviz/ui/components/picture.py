"""Putting a figure on the page, drawn once for each width of screen."""

from collections.abc import Callable

from sbviz.figures.drawing.figure import Diagram, Figure
from sbviz.figures.drawing.theme import MEDIUM, NARROW, WIDE
from sbviz.ui.server.figure_cache import drawn
from sbviz.ui.site import plotly_url
from sbviz.ui.surface import Shown as Shown
from sbviz.ui.surface import drawing, surface

WIDTHS = {"narrow": NARROW, "medium": MEDIUM, "wide": WIDE}


def shown_figures() -> list[Shown]:
    """Return the figures that the page has drawn so far, for its notebook lines."""
    return drawing().figures


def screen_width() -> int:
    return WIDTHS[drawing().screen]


def show(name: str, function: Callable[..., Figure], *arguments: object) -> None:
    """Draw `function(*arguments)`. The arguments are frozen values, and together they are the cache key."""
    put(name, drawn(function, arguments, screen_width()), Shown(function, arguments))


def put(name: str, figure: Figure, source: Shown) -> None:
    shown_figures().append(source)
    picture = (
        {"svg": figure.svg} if isinstance(figure, Diagram) else {"spec": figure.spec, "plotly": plotly_url()}
    )
    surface().component("picture", name, {**picture, "alt": figure.alt, "csv": figure.csv})
