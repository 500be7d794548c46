"""Text that reads like code or notes: comments, `target = 20`, lists in brackets and named values."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from sbviz.inputs.cells import CURRENCY, QUOTES, UNIT, Kind, is_list_name, kind_of, setting_named
from sbviz.inputs.context import Context, Row, Token, named_choice
from sbviz.inputs.limits import check_count, check_rows
from sbviz.inputs.reading import Choice
from sbviz.inputs.splitting import split_rows
from sbviz.inputs.tables import numbers_in_rows

_ASSIGN = r"(?::=|=|<-|:(?=\s|(?<!\d:)[-+\d\[{]))"
# "#N/A", "#3" and a column named "#" are data, not comments.
_COMMENT = re.compile(
    r"^[ \t]*(?:#(?![,;\t\d]|[A-Z/0]{3,6}[!?]|N/A|#{2,}$)|//|%|```).*"
    r"|(?<=[\d\]}),;\[{])[ \t]{1,40}(?:#(?=[ a-z])|//|% ?(?=[a-z]{2})).*|(?<=[\]});])(?:#|//).*"
    r"|/\*(?:[^*/]|\*(?!/)|/(?!\*))*+\*/",
    re.M,
)
_SETTING = re.compile(
    rf"(?:^|(?<=[,;{{\])\d]))[ \t]{{0,40}}(?:(?:const|let|var|val|int|long|final|auto) ){{0,2}}[\"']?"
    rf"(?<!\w)((?i:target(?:[ _]sum)?|goal|coefficients|seed)|[tTnNC])[\"']? {{0,40}}{_ASSIGN}[ \t]{{0,40}}"
    rf"([\[{{(][^\[\]{{}}()\n]*[\]}})]|[^\s;{{}}\[\]()](?:[^\n\t;{{}}\[\](),]|,(?= ?[-+±]?\d))*+)[,;]?",
    re.M,
)
_LABEL = re.compile(
    rf"(?:^|(?<=[,;]))[ \t]{{0,40}}[\"']?([^\W\d][^\n\t,;|:=<\"']{{0,60}})[\"']?{_ASSIGN}[ \t]*+", re.M
)
_INNERMOST = re.compile(r"\[[^\[\]{}()]*+\]|\{[^\[\]{}()]*+\}|\([^\[\]{}()]*+\)")
_CALL = re.compile(r"[\w.]+$")
_LIST_MAKER = re.compile(r"c|(?:\w+\.)*(?:\w*[oO]f|asList|[aA]rray|[lL]ist|[sS]et|tuple|Seq|[vV]ector)")
_NAME_BEFORE = re.compile(rf"([^\W\d]\w*)[\"']?(?:\[\d*\])? *(?::[^=\n]*=|{_ASSIGN})[^=:]*$")
_BARE_NUMBER = re.compile(r"(?<![\w\[])\d")
_ONE_NUMBER = re.compile(
    rf"[{QUOTES}]?[-+]?(?:{CURRENCY} ?)?[-+]?[^\s,;]+(?:,\d+(?:\.\d+)?|(?:,\d{{3}})+)?(?: {UNIT})?"
)


class _Part(NamedTuple):
    name: str
    text: str
    line: int


def numbers_in_text(text: str, context: Context) -> list[Token]:
    check_rows(sum(1 for line in text.split("\n") if line and not line.isspace()), "The input")
    text = _without_settings(_without_latex(_without_comments(text, context)), context)
    lists = _bracketed_lists(text, context)
    if not lists:
        return _named_values(text, 1, context)
    if len(lists) > 1 and len({part.name for part in lists}) == 1:
        context.tabular = True
        rows = [Row(i, _cells(part, context)) for i, part in enumerate(lists, 1)]
        return numbers_in_rows(rows, context, "row")
    chosen = _choose(lists, context)
    context.points = context.points or (None if context.commas or ";" in chosen[0].text else "decimal")
    if len(chosen) == 1 and _has_assignment(chosen[0].text) and _LABEL.search(chosen[0].text):
        return _named_values(chosen[0].text, chosen[0].line, context)
    return [token for part in chosen for token in _tokens(part, context)]


def _dropped(text: str, remark: str, context: Context) -> str:
    """Note the text, and keep only its line breaks so that messages still name the right line."""
    if text.strip():
        context.note(remark, " ".join(text[:200].split()))
    return "\n" * text.count("\n")


def _has_assignment(text: str) -> bool:
    """A quick test that spares most large files the slower patterns."""
    return "=" in text or ":" in text or "<-" in text


def _without_comments(text: str, context: Context) -> str:
    if not any(mark in text for mark in "#/%`"):
        return text
    return _COMMENT.sub(lambda match: _dropped(match[0], "Skipped comments", context), text)


def _without_latex(text: str) -> str:
    if "\\{" not in text:
        return text
    return re.sub(r"\$|\\left|\\right|\\[,; ]", " ", text).replace("\\{", " {").replace("\\}", "}")


def _without_settings(text: str, context: Context) -> str:
    if not _has_assignment(text):
        return text
    # In "a = 1, b = 2, … n = 14" the letters are items.
    short = not re.search(rf"(?<!\w)[bB][\"']? ?{_ASSIGN} ?[-+]?\d", text)

    def take(match: re.Match[str]) -> str:
        if (setting := setting_named(match[1], short=short)) is None:
            return match[0]
        value = match[2].strip().strip(QUOTES)
        if setting == "target" and match[1] in "tT" and re.search(r"[\[{(]|, ", value):
            return match[0]
        context.set(setting, value)
        return ""

    return _SETTING.sub(take, text)


def _bracketed_lists(text: str, context: Context) -> list[_Part]:
    """The innermost bracketed lists, unless numbers outside them show that this is not code."""
    lists: list[_Part] = []
    gaps, end, line = [], 0, 1
    for count, match in enumerate(_INNERMOST.finditer(text)):
        check_rows(count // 2, "The input")
        if _is_list(match, text):
            gaps.append(text[end : match.start()])
            line += gaps[-1].count("\n")
            named = _NAME_BEFORE.search(gaps[-1][-80:]) if re.search("[=:<]", gaps[-1]) else None
            lists.append(_Part(named[1] if named else lists[-1].name if lists else "", match[0][1:-1], line))
            line, end = line + match[0].count("\n"), match.end()
    if not lists:
        return []
    above, _, beside = gaps[0].rpartition("\n")
    around = " ".join([beside, *gaps[1:], text[end:]])
    unnamed = re.sub(r"(?<=[\w\"']) ?[=:] ?[-+]?\d[\w.]*|[;,] ?\d+[\]>] ?=", "", around)
    titles_only = all(
        re.search(r"[^\W\d]{2}|=", line) for line in above.split("\n") if re.search(r"\d", line)
    )
    if _BARE_NUMBER.search(unnamed) or not titles_only:
        return []
    if re.search(r"[^\s\[\]{}(),;.]", above + around):
        _dropped(
            f"{gaps[0][:200]}…{' '.join([*gaps[1:20], text[end:]])}",
            "Skipped the text around the brackets",
            context,
        )
    return lists


def _is_list(match: re.Match[str], text: str) -> bool:
    """Not "[kg]", the size in "a[6]", the accountant's "(47)", or the arguments in "range(1, 9)"."""
    inner, before = match[0][1:-1].strip(), text[max(0, match.start() - 30) : match.start()]
    if not _BARE_NUMBER.search(inner):
        return False
    call = _CALL.search(before)
    is_single = _ONE_NUMBER.fullmatch(inner) is not None and "," not in inner
    if match[0][0] != "(":
        return not (is_single and call)
    if call:
        return _LIST_MAKER.fullmatch(call[0]) is not None
    return not is_single and re.search(r"(?:^|[\n=:\-,(\[{'])[ \t]*$", before) is not None


def _tokens(part: _Part, context: Context) -> list[Token]:
    rows = split_rows(part.text, context, part.line, in_brackets=True)
    check_count(sum(len(row.cells) - row.cells.count("") for row in rows), "The input")
    if re.search(r"[,;]\s*[,;]", part.text):
        context.note("Skipped empty entries")
    return [Token(cell, f"on line {row.number}") for row in rows for cell in row.cells if cell]


def _cells(part: _Part, context: Context) -> list[str]:
    if re.search(r"[=:]", part.text):
        return [
            cell.rpartition(":")[2].rpartition("=")[2].strip(QUOTES + " \n") for cell in part.text.split(",")
        ]
    cells = re.split(r"[,;]" if re.search(r"[,;]", part.text) else r"\s+", part.text.strip())
    return [cell.strip().strip(QUOTES) for cell in cells]


def _named_values(text: str, line: int, context: Context) -> list[Token]:
    """Read "x: 47, 57", or "tea = 47" and "rice = 6", or text with no names at all."""
    parts = _parts(text, line, context)
    if len(parts) > 1 and all(part.name and _ONE_NUMBER.fullmatch(part.text.strip()) for part in parts):
        rows = [Row(part.line, [f"{part.name}:", part.text.strip().strip(QUOTES)]) for part in parts]
        return numbers_in_rows(rows, context)
    tokens = []
    for part in _choose(parts, context):
        if part.name:
            context.note("Skipped the name", part.name)
        # Once a list is chosen by name, `column` has done its job.
        context.column = None if context.column_used else context.column
        tokens += numbers_in_rows(split_rows(part.text, context, part.line), context)
    return tokens


def _parts(text: str, line: int, context: Context) -> list[_Part]:
    labels: list[re.Match[str]] = []
    for count, match in enumerate(_LABEL.finditer(text) if _has_assignment(text) else ()):
        check_rows(count, "The input")
        starts_line = text[match.start() - 1 : match.start()] in ("", "\n")
        follows_label = bool(labels) and text.find("\n", labels[-1].end(), match.start()) < 0
        value = re.split(r"[\s,;]", text[match.end() : match.end() + 40])[0]
        if (starts_line or follows_label) and (labels or kind_of(value) is not Kind.TEXT):
            labels.append(match)
    if not labels:
        return [_Part("", text, line)]
    parts, start, name = [], 0, ""
    for label in [*labels, None]:
        value = text[start : label.start() if label else None]
        first, _, rest = value.partition("\n")
        is_fact = name and not is_list_name(name) and _ONE_NUMBER.fullmatch(first.strip()) and rest.strip()
        if is_fact and text[start - 3 : start].strip().endswith(":"):
            # "Week: 3" above a list is a title, not its first entry.
            context.note("Skipped as a title", f"{name}: {first}")
            parts.append(_Part("", rest, line + 1))
        elif _is_value(name, value):
            parts.append(_Part(name, value.rstrip(" \n,;"), line))
        else:
            _dropped(f"{name}: {value}" if name else value, "Skipped as a title", context)
        line += value.count("\n")
        start, name = (label.end(), label[1].strip()) if label else (0, "")
    return parts


def _is_value(name: str, text: str) -> bool:
    """A name's single word counts, as it may be a mistyped number. A line of prose on top does not."""
    text = text.strip(" \n,;")
    if name:
        return bool(_BARE_NUMBER.search(text) or _ONE_NUMBER.fullmatch(text))
    return bool(_BARE_NUMBER.search(text)) and ("\n" in text or kind_of(text) is not Kind.TEXT)


def _choose(parts: Sequence[_Part], context: Context) -> Sequence[_Part]:
    names = [part.name for part in parts]
    if len(parts) < 2:
        context.chosen([name for name in names if name and name == context.column])
        return parts
    if context.wants_all:
        context.column_used = True
        return parts
    position = context.chosen(names)
    lists = [i for i, part in enumerate(parts) if not _ONE_NUMBER.fullmatch(part.text.strip())]
    if context.column is None and len(lists) == 1 and (is_list_name(names[lists[0]]) or not names[lists[0]]):
        position = lists[0]
    if position is None:
        choices = [
            named_choice(names, i, "List", re.split(r"[\s,;]+", part.text[:200].strip()))
            for i, part in enumerate(parts[:50])
        ]
        raise context.column_question(
            "The input holds more than one list.", [*choices, Choice("all", "All of them")]
        )
    for part in (*parts[:position], *parts[position + 1 :]):
        _dropped(f"{part.name} {part.text}", "Skipped the other values", context)
    return [parts[position]]
