"""Words on a page. Nothing here goes through Markdown, so numbers and users' text stay as they are."""

import re
from collections.abc import Sequence
from html import escape

from sbviz.lessons.markup import inline as inline
from sbviz.ui.surface import surface


def paragraphs(*texts: str, kind: str = "sb-text") -> None:
    surface().html("".join(f'<p class="{kind}">{inline(text)}</p>' for text in texts))


def reading(text: str) -> None:
    """Show the one sentence that reads a picture with this instance's numbers."""
    paragraphs(text, kind="sb-reading")


def feedback(text: str) -> None:
    """Show the answer to something the visitor just did, which a screen reader announces."""
    surface().html(f'<p class="sb-reading" role="status">{inline(text)}</p>')


def section(title: str) -> None:
    surface().html(f'<h2 class="sb-section">{escape(title)}</h2>')


def aside(text: str) -> None:
    surface().html(f'<p class="sb-aside">{escape(text)}</p>')


def notice(text: str) -> None:
    surface().html(f'<p class="sb-notice" role="status">{escape(text)}</p>')


def error(text: str) -> None:
    surface().html(f'<p class="sb-notice sb-error" role="alert">{escape(text)}</p>')


def table(header: tuple[str, ...], rows: Sequence[tuple[str, ...]], caption: str) -> None:
    head = "".join(f'<th scope="col">{escape(cell)}</th>' for cell in header)
    body = "".join("<tr>" + "".join(f"<td>{inline(cell)}</td>" for cell in row) + "</tr>" for row in rows)
    surface().html(
        f'<div class="sb-table" role="region" aria-label="{escape(caption)}" tabindex="0">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table></div>"
    )


def label(text: str) -> str:
    """Escape `text` for a widget's label, which Streamlit reads as Markdown."""
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)
