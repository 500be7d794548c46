"""Text that reads like code or notes: comments, `target = 20`, and lists in brackets."""

import re

from sbviz.inputs.limits import check_cells, check_count, check_rows
from sbviz.inputs.reader.cells import CURRENCY, QUOTES, setting_named
from sbviz.inputs.reader.context import Context, Lone, Row, Standing, Token
from sbviz.inputs.reader.documents import json_object, record_rows
from sbviz.inputs.reader.labels import (
    ASSIGN,
    BARE_NUMBER,
    LABEL,
    ONE_NUMBER,
    Part,
    choose,
    dropped,
    has_assignment,
    named_values,
)
from sbviz.inputs.reader.splitting import split_rows
from sbviz.inputs.reader.tables import numbers_in_rows

# "#N/A", "#3" and a column named "#" are data, not comments.
_COMMENT = re.compile(
    r"^[ \t]*(?:#(?![,;\t\d]|[A-Z/0]{3,6}[!?]|N/A|#{2,}$)|//|%|```).*"
    r"|(?<=[\d\]}),;\[{])[ \t]{1,40}(?:#(?=[ a-z])|//|% ?(?=[a-z]{2})).*|(?<=[\]});])(?:#|//).*"
    r"|/\*(?:[^*/]|\*(?!/)|/(?!\*))*+\*/",
    re.M,
)
_SETTING = re.compile(
    rf"(?:^|(?<=[,;{{\])\d]))[ \t]{{0,40}}(?:(?:const|let|var|val|int|long|final|auto) ){{0,2}}[\"']?"
    rf"(?<!\w)((?i:target(?:[ _]sum)?|goal|coefficients|seed)|[tTnNC])[\"']? {{0,40}}{ASSIGN}[ \t]{{0,40}}"
    rf"([\[{{(][^\[\]{{}}()\n]*[\]}})]|[^\s;{{}}\[\]()](?:[^\n\t;{{}}\[\](),]|,(?= ?[-+±]?\d))*+)[,;]?",
    re.M,
)
_INNERMOST = re.compile(r"\[[^\[\]{}()]*+\]|\{[^\[\]{}()]*+\}|\([^\[\]{}()]*+\)")
_CALL = re.compile(r"[\w.]+$")
_LIST_MAKER = re.compile(r"c|(?:\w+\.)*(?:\w*[oO]f|asList|[aA]rray|[lL]ist|[sS]et|tuple|Seq|[vV]ector)")
_NAME_BEFORE = re.compile(rf"([^\W\d]\w*)[\"']?(?:\[\d*\])? *(?::[^=\n]*=|{ASSIGN})[^=:]*$")
_VALUE = rf"[-+]?{CURRENCY}?\d(?:[\w.^]|\*\*|,\d{{3}}(?!\d)|[-+](?=\d{{1,3}}\b(?!-)))*+"
_BESIDE = re.compile(
    rf"(?<!\w)(?P<name>[^\W\d]\w{{0,60}})[\"']? {{0,40}}{ASSIGN} {{0,40}}[\"']?(?P<assigned>{_VALUE})[\"']?"
    rf"(?= {{0,40}}(?:[,;)}}]|$))"
    rf"|^ {{0,40}}(?P<words>[^\W\d][^\d\n=:]{{0,60}} )?(?P<alone>{_VALUE}) {{0,40}}$"
    rf"|(?<=\0), ?(?P<argument>{_VALUE})(?=\))",
    re.M,
)


def numbers_in_text(text: str, context: Context) -> list[Token]:
    check_rows(sum(1 for line in text.split("\n") if line and not line.isspace()), "The input")
    text = _without_settings(_without_latex(_without_comments(text, context)), context)
    if not re.search(r"\d", text) and re.search(r"[\[{(]\s*[\]})]", text):
        return []
    lists = _bracketed_lists(text, context)
    if not lists:
        return named_values(text, 1, context)
    if len(lists) > 1 and len({part.name for part in lists}) == 1:
        context.tabular = True
        return numbers_in_rows(_rows(lists), context, "row")
    chosen = choose(lists, context)
    context.points = context.points or (None if context.commas or ";" in chosen[0].text else "decimal")
    if len(chosen) == 1 and has_assignment(chosen[0].text) and LABEL.search(chosen[0].text):
        return named_values(chosen[0].text, chosen[0].line, context)
    return [token for part in chosen for token in _tokens(part, context)]


def _without_comments(text: str, context: Context) -> str:
    if not any(mark in text for mark in "#/%`"):
        return text
    return _COMMENT.sub(lambda match: dropped(match[0], "Skipped comments", context), text)


def _without_latex(text: str) -> str:
    if "\\{" not in text:
        return text
    return re.sub(r"\$|\\left|\\right|\\[,; ]", " ", text).replace("\\{", " {").replace("\\}", "}")


def _without_settings(text: str, context: Context) -> str:
    if not has_assignment(text):
        return text
    # In "a = 1, b = 2, … n = 14" the letters are items.
    short = not re.search(rf"(?<!\w)[bB][\"']? ?{ASSIGN} ?[-+]?\d", text)

    def take(match: re.Match[str]) -> str:
        if (setting := setting_named(match[1], short=short)) is None:
            return match[0]
        value = match[2].strip().strip(QUOTES)
        if setting == "target" and match[1] in "tT" and re.search(r"[\[{(]|, ", value):
            return match[0]
        context.set(setting, value)
        return ""

    return _SETTING.sub(take, text)


def _bracketed_lists(text: str, context: Context) -> list[Part]:
    """The innermost bracketed lists, unless numbers outside them show that this is not code."""
    lists: list[Part] = []
    gaps, end, line = [], 0, 1
    for count, match in enumerate(_INNERMOST.finditer(text)):
        check_rows(count // 2, "The input")
        if _is_list(match, text):
            gaps.append(text[end : match.start()])
            line += gaps[-1].count("\n")
            named = _NAME_BEFORE.search(gaps[-1][-80:]) if re.search("[=:<]", gaps[-1]) else None
            lists.append(Part(named[1] if named else lists[-1].name if lists else "", match[0][1:-1], line))
            line, end = line + match[0].count("\n"), match.end()
    if not lists:
        return []
    # A NUL stands for each list. The reader has refused control characters.
    outside = "\0".join([*gaps, text[end:]])
    lone = list(_BESIDE.finditer(outside))
    bare = sum(match["alone"] is not None and not match["words"] for match in lone)
    # In a column of amounts, "(1,200.00)" is one of them.
    if bare > 2 or (bare and all(ONE_NUMBER.fullmatch(part.text.strip()) for part in lists)):
        return []
    gaps = _BESIDE.sub("", outside).split("\0")
    above, _, beside = gaps[0].rpartition("\n")
    around = " ".join([beside, *gaps[1:]])
    unnamed = re.sub(r"(?<=[\w\"']) ?[=:] ?[-+]?\d[\w.]*|[;,] ?\d+[\]>] ?=", "", around)
    titles_only = all(
        re.search(r"[^\W\d]{2}|=", line) for line in above.split("\n") if re.search(r"\d", line)
    )
    if BARE_NUMBER.search(unnamed) or not titles_only:
        return []
    for match in lone:
        name = (match["name"] or match["words"] or "").strip()
        standing = (
            Standing.PROSE if match["words"] and match.end() < outside.index("\0") else Standing.ASSIGNED
        )
        context.lone.append(Lone(name, match["assigned"] or match["alone"] or match["argument"], standing))
    if re.search(r"[^\s\[\]{}(),;.]", above + around):
        dropped(f"{gaps[0][:200]}…{' '.join(gaps[1:20])}", "Skipped the text around the brackets", context)
    return lists


def _is_list(match: re.Match[str], text: str) -> bool:
    """Not "[kg]", the size in "a[6]", the accountant's "(47)", or the arguments in "range(1, 9)"."""
    inner, before = match[0][1:-1].strip(), text[max(0, match.start() - 30) : match.start()]
    if not BARE_NUMBER.search(inner):
        return False
    call = _CALL.search(before)
    is_single = ONE_NUMBER.fullmatch(inner) is not None and "," not in inner
    if match[0][0] != "(":
        return not (is_single and call)
    if call:
        return _LIST_MAKER.fullmatch(call[0]) is not None
    return not is_single and re.search(r"(?:^|[\n=:\-,(\[{'])[ \t]*$", before) is not None


def _tokens(part: Part, context: Context) -> list[Token]:
    rows = split_rows(part.text, context, part.line, in_brackets=True)
    check_count(sum(len(row.cells) - row.cells.count("") for row in rows), "The input")
    if re.search(r"[,;]\s*[,;]", part.text):
        context.note("Skipped empty entries")
    return [Token(cell, f"on line {row.number}") for row in rows for cell in row.cells if cell]


def _rows(lists: list[Part]) -> list[Row]:
    """A row for each list. Entries such as `kg: 47` line up by name, under a heading of the names."""
    entries = [
        re.split(r"[,;]" if re.search(r"[,;:=]", part.text) else r"\s+", part.text.strip()) for part in lists
    ]
    check_cells(sum(map(len, entries)))
    blank = QUOTES + " \t\n"
    pairs = [[re.split(r"[:=]", entry, maxsplit=1) for entry in row if entry.strip()] for row in entries]
    if all(len(pair) == 2 for row in pairs for pair in row):
        return record_rows(
            [json_object([(key.strip(blank), value.strip(blank)) for key, value in row]) for row in pairs]
        )
    return [Row(i, [entry.strip(blank) for entry in row]) for i, row in enumerate(entries, 1)]
