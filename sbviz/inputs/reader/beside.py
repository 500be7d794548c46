"""Lone values beside the list, which may be its target, one more item, or neither."""

import re
from fractions import Fraction

from sbviz.inputs.limits import quoted
from sbviz.inputs.reader.cells import is_target_name
from sbviz.inputs.reader.context import MAX_CHOICES, Context, Lone, Standing, Token
from sbviz.inputs.reader.numerals import rough_values
from sbviz.inputs.reading import AmbiguousInputError, Choice, Correction, ParsedRow

_COUNT_NAME = re.compile(r"len|size|count|num|\bn(?:\b|_)|items", re.I)
_ANSWERS = ("target", "item", "skip")


def with_lone_values(tokens: list[Token], context: Context) -> list[Token]:
    """Settle what each lone value is, or ask. Returns the items."""
    texts = [token.text for token in tokens]
    values = (
        rough_values([*(lone.text for lone in context.lone), *texts], context, texts) if context.lone else []
    )
    items = [value for value in values[len(context.lone) :] if value is not None]
    readable = {i: value for i, value in enumerate(values[: len(context.lone)]) if value is not None}
    facts = _Facts(items)
    reasons = {i: facts.explain(context.lone[i], value) for i, value in readable.items()}
    doubtful = [i for i in readable if not reasons[i]] if len(items) == len(tokens) else []
    target, added = _decide(list(readable), doubtful, context)
    for i, lone in enumerate(context.lone):
        cells = tuple(filter(None, (lone.name, lone.text)))
        if i == target:
            context.settings["target"] = lone.text
            if lone.name:
                context.note("Read the target from", lone.shown)
            context.asides.append(ParsedRow(None, cells, "target", Correction("extra", "skip", "Skip")))
        elif i in added:
            tokens = [*tokens, Token(lone.text, "beside the list", lone.name)]
            context.asides.append(ParsedRow(None, cells, "", Correction("extra", "skip", "Skip")))
        else:
            context.note("Skipped beside the list", lone.shown)
            use = Correction("extra", _key(i, context), "Make target") if i in readable else None
            context.asides.append(ParsedRow(None, cells, reasons.get(i) or "beside the list", use))
    return tokens


class _Facts:
    def __init__(self, items: list[Fraction]) -> None:
        sizes = [abs(item) for item in items] or [Fraction(0)]
        self.count, self.total = len(items), sum(items)
        self.least, self.most, self.reach = min(sizes), max(sizes), sum(sizes)

    def explain(self, lone: Lone, value: Fraction) -> str:
        """What the value is, if the list itself shows that it is no target."""
        if lone.standing is Standing.LOOSE or (lone.standing is Standing.ASSIGNED and not lone.name):
            return ""
        if value == 0:
            return "zero"
        if is_target_name(lone.name) and (lone.standing is Standing.ASSIGNED or value != self.total):
            return ""
        if value == self.total and lone.name:
            return "total"
        if value == self.count and (not lone.name or _COUNT_NAME.search(lone.name)):
            return "count"
        if value.denominator == 1 and 0 < value <= self.count and (value < self.least or value == 1):
            return "too small"
        if lone.standing is not Standing.ASSIGNED and lone.name and re.fullmatch(r"(?:19|20)\d\d", lone.text):
            return "title"
        floor = {Standing.TITLE: self.least, Standing.PROSE: self.most}.get(lone.standing)
        return "title" if floor is not None and not floor <= abs(value) < self.reach else ""


def _decide(readable: list[int], doubtful: list[int], context: Context) -> tuple[int | None, list[int]]:
    """The position of the target among the lone values, and those of further items."""
    answer = (context.extra or "").strip()
    if not readable or answer == "skip":
        return None, []
    if answer == "item":
        return None, doubtful or readable
    named = [i for i in doubtful if is_target_name(context.lone[i].name)]
    if not answer:
        if not doubtful or context.has_target:
            return None, [i for i in doubtful if context.lone[i].standing is Standing.LOOSE]
        if len(named) == 1 and all(context.lone[i].name for i in doubtful):
            return named[0], []
    offered = (doubtful or readable)[: MAX_CHOICES - 2]
    if answer == "target" and len(offered) == 1:
        return offered[0], []
    for i in readable[:MAX_CHOICES]:
        if answer and answer in (context.lone[i].name, _key(i, context)):
            return i, []
    raise _question(offered, context)


def _key(position: int, context: Context) -> str:
    if len(context.lone) == 1:
        return "target"
    name = context.lone[position].name
    is_unique = sum(lone.name == name for lone in context.lone[:MAX_CHOICES]) == 1
    return name if is_unique and name.isidentifier() and name not in _ANSWERS else str(position + 1)


def _question(offered: list[int], context: Context) -> AmbiguousInputError:
    shown = [quoted(context.lone[i].shown) for i in offered]
    is_one = len(offered) == 1
    cause = f"{' and '.join(shown[:2])} {'stands' if is_one else 'stand'} apart from the list."
    choices = [
        Choice(
            "target" if is_one else _key(i, context), f"The target is {quoted(context.lone[i].shown)[1:-1]}"
        )
        for i in offered
    ]
    choices.append(Choice("item", "It is one more item" if is_one else "They are more items"))
    choices.append(Choice("skip", "Skip it" if is_one else "Skip them"))
    return AmbiguousInputError(cause, "extra", choices)
