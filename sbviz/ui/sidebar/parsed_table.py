"""The input as the reader understood it: what was taken, what was skipped, and a click to correct either."""

import json
from collections.abc import Sequence
from html import escape

from sbviz.inputs.reading import Correction, ParsedColumn, ParsedRow, ParsedTable

_MAX_ROWS = 200
_MAX_COLUMNS = 12
_MAX_ENTRIES = 60
_MAX_CHARACTERS = 32
_ROLES = {"numbers": "Numbers", "names": "Names", "skipped": "Skipped"}


def markup(table: ParsedTable, count: int) -> str:
    """Return the table as HTML, in which all of the user's text is escaped. `count` numbers were taken."""
    rows, columns = _shown_rows(table.rows), _shown_columns(table.columns)
    skipped = sum(bool(row.skipped) and "target" not in row.skipped for row in table.rows)
    summary = f"Took <b>{_counted(count, 'number')}</b>"
    summary += f" and skipped {_counted(skipped, 'row')}." if skipped else "."
    head = "".join(_heading(table.columns[i], i) for i in columns)
    cuts = [
        f"{len(shown):,} of {len(whole):,} {noun}"
        for shown, whole, noun in ((rows, table.rows, "rows"), (columns, table.columns, "columns"))
        if len(shown) < len(whole)
    ]
    return (
        f'<p role="status">{summary}</p>'
        '<div class="scroll" role="region" aria-label="The input as it was read" tabindex="0"><table>'
        + (f'<thead><tr><td></td>{head}<td class="verdict"></td></tr></thead>' if head else "")
        + f"<tbody>{''.join(_row(table, i, columns) for i in rows)}</tbody></table></div>"
        + (f'<p class="cut">Showing {" and ".join(cuts)}. All were read.</p>' if cuts else "")
    )


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def _shown_rows(rows: Sequence[ParsedRow]) -> list[int]:
    """Pick from a long table what was skipped for a reason of its own, and both ends, where totals stand."""
    notable = [i for i, row in enumerate(rows) if row.skipped not in ("", "no number")][: _MAX_ROWS // 2]
    wanted = dict.fromkeys([*notable, *range(len(rows))[-10:], *range(min(len(rows), _MAX_ROWS))])
    return sorted(list(wanted)[:_MAX_ROWS])


def _shown_columns(columns: Sequence[ParsedColumn]) -> list[int]:
    used_first = sorted(range(len(columns)), key=lambda i: columns[i].role == "skipped")
    return sorted(used_first[:_MAX_COLUMNS])


def _heading(column: ParsedColumn, index: int) -> str:
    role = f'<span class="role">{_ROLES[column.role]}</span>'
    if column.correction:
        role = (role if column.role != "skipped" else "") + _button(
            column.correction, column.heading, "columns", index
        )
    return f'<th scope="col" class="{column.role}">{_text(column.heading)}<br>{role}</th>'


def _row(table: ParsedTable, index: int, shown: list[int]) -> str:
    row, columns = table.rows[index], table.columns
    if row.number is not None and len(row.cells) == len(columns):
        cells = "".join(f'<td class="{columns[i].role}">{_text(row.cells[i])}</td>' for i in shown)
    else:
        entries = [_text(cell) for cell in row.cells[:_MAX_ENTRIES]]
        if len(row.cells) > _MAX_ENTRIES:
            entries.append(f"and {len(row.cells) - _MAX_ENTRIES:,} more")
        spans = " ".join(f"<span>{entry}</span>" for entry in entries)
        cells = f'<td class="line" colspan="{max(1, len(shown))}">{spans}</td>'
    subject = " ".join(row.cells[:3]) if row.number is None else f"row {row.number}"
    button = _button(row.correction, subject, "rows", index) if row.correction else ""
    kind = "target" if "target" in row.skipped else "left-out" if row.skipped else "taken"
    return (
        f'<tr class="{kind}"><th scope="row">{row.number or ""}</th>{cells}'
        f'<td class="verdict"><i>{escape(row.skipped)}</i> {button}</td></tr>'
    )


def _button(correction: Correction, subject: str, part: str, index: int) -> str:
    """It names its row or column and not the correction, which an earlier click may have outdated."""
    action = json.dumps({"do": "correct", "part": part, "index": index})
    return (
        f'<button type="button" data-action="{escape(action)}" '
        f'aria-label="{escape(correction.label)}: {_text(subject)}">{escape(correction.label)}</button>'
    )


def _text(cell: str) -> str:
    shown = "".join(char if char.isprintable() else " " for char in cell[:_MAX_CHARACTERS])
    return escape(shown) + ("…" if len(cell) > _MAX_CHARACTERS else "")
