"""Finding the numbers in rows of cells: past titles and headings, in the right column, without totals."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from sbviz.core.errors import InputError
from sbviz.inputs.limits import check_cells, check_count, check_rows, quoted
from sbviz.inputs.reader.cells import Kind, is_list_name, kind_of, setting_named
from sbviz.inputs.reader.context import Context, Row, Token, named_choice, preview
from sbviz.inputs.reader.layout import heading_among, refuse_overflow, titles_and_body
from sbviz.inputs.reading import Choice

_INDEX_NAME = re.compile(r"|#|i|id|idx|index|no\.?|nr\.?|row|rank|position|item|Unnamed: 0", re.I)


@dataclass(frozen=True)
class _Table:
    body: list[Row]
    names: list[str]
    """One for each column; all empty if there is no heading."""
    columns: dict[int, list[str]]
    """The filled cells of each column that has any."""
    numeric: dict[int, None]
    """An ordered set: the columns that hold numbers."""
    noun: str

    def place(self, row: Row) -> str:
        return f"{'on' if self.noun == 'line' else 'in'} {self.noun} {row.number}"

    def holds_labels(self, column: int) -> bool:
        """Words all down a column are labels. A stray word is a mistake."""
        return column not in self.numeric and 2 * len(self.columns.get(column, ())) > len(self.body)

    def title(self, column: int) -> str:
        return self.names[column] or f"column {column + 1}"


def numbers_in_rows(rows: list[Row], context: Context, noun: str = "line") -> list[Token]:
    rows = [row for row in rows if any(row.cells)]
    check_rows(max([len(rows), *(len(row.cells) - row.cells.count("") for row in rows)]), "The input")
    check_cells(sum(len(row.cells) for row in rows))
    table = _table(rows, context, noun)
    if not table.body:
        return []
    if (column := context.chosen(table.names)) is not None:
        return _column(table, column, context)
    if context.wants_all or (context.column is None and _is_one_list(table, context)):
        return _everything(table, table.body, context)
    if context.column is None and (column := _only_candidate(table)) is not None:
        return _column(table, column, context)
    for row in table.body:
        if context.column == f"{noun} {row.number}":
            context.note(f"Read only {context.column}")
            return _everything(table, [row], context)
    raise context.column_question("More than one column holds numbers.", _choices(table))


def _table(rows: list[Row], context: Context, noun: str) -> _Table:
    titles, body = titles_and_body(rows, context)
    if noun == "line":
        refuse_overflow(titles, body)
    columns: dict[int, list[str]] = defaultdict(list)
    for row in body:
        for i, cell in enumerate(row.cells):
            if cell:
                columns[i].append(cell)
    numeric = [i for i in sorted(columns) if any(kind_of(cell) is Kind.NUMBER for cell in columns[i])]
    # A few numbers in a column of names ("7up") do not make it a candidate, unless there is no other.
    numeric = [i for i in numeric if _is_mostly_numbers(columns[i])] or numeric
    heading = heading_among(titles, numeric)
    for row in titles:
        context.note("Skipped the heading" if row is heading else "Skipped as a title", row.shown)
    named = heading.cells if heading else []
    names = named + [""] * (max(columns, default=0) + 1 - len(named))
    for i in [i for i in numeric if len(numeric) > 1 and setting_named(names[i], short=False) == "target"]:
        if len(set(columns[i])) == 1:
            context.set("target", columns.pop(i)[0])
            numeric.remove(i)
    return _Table(body, names, dict(columns), dict.fromkeys(numeric), noun)


def _is_mostly_numbers(cells: list[str]) -> bool:
    sample = cells[:50]
    return 2 * sum(kind_of(cell) is Kind.NUMBER for cell in sample) >= len(sample)


def _is_one_list(table: _Table, context: Context) -> bool:
    """Whether the cells are one list, perhaps wrapped over lines, and not a table."""
    if len(table.body) == 1:
        return not (any(table.names) and len(table.numeric) == 1)
    is_mostly_single = 2 * sum(len(row.cells) == 1 for row in table.body) > len(table.body)
    if is_mostly_single and len(table.columns) > 1 and not any(table.names[1:]):
        return True
    if any(table.names) or len(table.columns) == 1 or any(map(table.holds_labels, table.columns)):
        return False
    if not table.numeric:
        return True
    if len({len(row.cells) for row in table.body}) > 1:
        return not context.tabular and not _is_index(table.columns[min(table.numeric)])
    is_narrow = len(table.columns) == 2 and len(table.body) > 2 and all(table.body[0].cells)
    return not (context.tabular or is_narrow or _is_index(table.columns[min(table.numeric)]))


def _is_index(cells: list[str]) -> bool:
    counts = [[str(i) for i in range(first, first + len(cells))] for first in (0, 1)]
    return len(cells) > 1 and cells in counts


def _only_candidate(table: _Table) -> int | None:
    candidates = list(table.numeric) or list(table.columns)[:1]
    if len(table.body) > 2 and (len(candidates) == 2 or any(table.names)):
        kept = [
            i
            for i in candidates
            if not (_INDEX_NAME.fullmatch(table.names[i]) and _is_index(table.columns[i]))
        ]
        if not kept and table.names[candidates[0]] and len(table.names) > len(table.columns):
            name = quoted(table.title(candidates[0]))
            raise InputError(f"Only {name} holds numbers, and it just counts rows. Fill in the other column.")
        candidates = kept or candidates
    return candidates[0] if len(candidates) == 1 else None


def _column(table: _Table, column: int, context: Context) -> list[Token]:
    tokens = []
    labels = [i for i in sorted(table.columns) if table.holds_labels(i)][:1]
    for row in table.body:
        if any(row.cells[column : column + 1]):
            name = " ".join(word for i in labels for cell in row.cells[i : i + 1] for word in cell.split())
            tokens.append(
                Token(
                    row.cells[column], table.place(row), name.rstrip(":") or f"Row {row.number}" * len(labels)
                )
            )
        else:
            context.note(f"Skipped {table.noun}s with nothing in {quoted(table.title(column))}", row.shown)
    if (
        len(tokens) > 2
        and len(table.columns) > 1
        and table.body[-1].first == tokens[-1].text
        and table.holds_labels(min(table.columns))
    ):
        context.note("The last number has no label and may be a total, but it was kept", tokens[-1].text)
    for other in table.columns:
        if other != column:
            context.note(f"Read {quoted(table.title(column))} and skipped", table.title(other))
    return tokens


def _everything(table: _Table, rows: list[Row], context: Context) -> list[Token]:
    context.column_used = True
    check_count(sum(len(row.cells) - row.cells.count("") for row in rows) - len(rows), "The input")
    is_table = len(table.body) > 1 or any(table.names)
    tokens = []
    for row in rows:
        label = row.first
        has_label = kind_of(label) is Kind.TEXT and (
            (context.tabular and len(rows) == 1) or is_list_name(label)
        )
        filled = [i for i, cell in enumerate(row.cells) if cell]
        if filled[-1] - filled[0] >= len(filled):
            context.note(f"Skipped empty entries in the {table.noun}s", row.shown)
        for i in filled:
            is_label = has_label and i == filled[0] and len(filled) > 1 and not re.search(r"\d", label)
            if is_label or (is_table and table.holds_labels(i)):
                context.note("Skipped as labels", row.cells[i])
            elif i in table.columns:
                tokens.append(Token(row.cells[i], table.place(row)))
    if len(rows) > 1:
        context.note(f"Read {len(rows):,} {table.noun}s as one list, each from left to right")
    return tokens


def _choices(table: _Table) -> Iterator[Choice]:
    for i in list(table.numeric)[:50]:
        yield named_choice(table.names, i, "Column", table.columns[i])
    if len(table.body) < len(table.numeric):
        for row in table.body[:40]:
            value = f"{table.noun} {row.number}"
            yield Choice(value, f"{value.capitalize()}: {preview(filter(None, row.cells))}")
    cells = (cell for row in table.body for i, cell in enumerate(row.cells) if cell and i in table.numeric)
    yield Choice("all", f"All, row by row: {preview(cells)}")
