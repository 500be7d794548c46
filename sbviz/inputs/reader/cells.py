"""Telling numbers from words, before anything is read as either."""

import re
from enum import Enum

CURRENCY = r"(?:US\$|R\$|[$€£¥₹₩₽₺¢]|USD|EUR|GBP|CHF|JPY|INR)"
UNIT = rf"(?:{CURRENCY}|%|[kmµ]?g|lbs?|oz|t|[kcm]?m|ml|m?s|min|h|pcs|[kKMG]B|kr|zł)"
QUOTES = "\"'“”‘’„`"

_NUMBER_START = re.compile(rf"[=({QUOTES}\[{{+\-±. ]{{0,4}}(?:{CURRENCY}[-+ .]{{0,3}})?,?\d")
_MISSING = re.compile(
    r"[-+]?(?:nan|inf(?:inity)?|∞)|n/?a|null|none|#[A-Z/0]{3,6}[!?]?|#{3,}|[-?]|\.{2,}|…|=[A-Z].*|(?-i:[Ol])\d+",
    re.I,
)
_DATE = re.compile(r"\d{1,4}([-/])\w{1,3}\1\d{2,4}|\d\d?\.\d\d?\.(?:\d\d|\d{4})\b|\d\d?:\d\d|\d{4}-\d\d$")
_PHRASE = re.compile(rf"[ ,] ?(?!{UNIT}$)[^\W\d]{{3}}")

_LIST_NAME = re.compile(
    r"\b(?:xs?|nums?|numbers?|weights?|values?|amounts?|sizes?|prices?|costs?|data|list|arr(?:ay)?|set|items?|"
    r"names?|integers?)\b",
    re.I,
)


class Kind(Enum):
    EMPTY = 0
    NUMBER = 1
    """A number, or what was meant to be one: `5x7` and `#N/A` must be reported, not skipped as words."""
    TEXT = 2


def kind_of(cell: str) -> Kind:
    """
    >>> [kind_of(cell).name for cell in ("-47", "5x7", "#N/A", "week 3", "2024 stock", "2024-01-31")]
    ['NUMBER', 'NUMBER', 'NUMBER', 'TEXT', 'TEXT', 'TEXT']
    """
    if cell.isdecimal():
        return Kind.NUMBER
    if not cell:
        return Kind.EMPTY
    if _NUMBER_START.match(cell):
        return Kind.TEXT if _DATE.match(cell) or _PHRASE.search(cell) else Kind.NUMBER
    return Kind.NUMBER if _MISSING.fullmatch(cell) else Kind.TEXT


def is_list_name(text: str) -> bool:
    """Whether this is a usual name for a list of numbers, or a usual heading."""
    return _LIST_NAME.search(text) is not None


def setting_named(name: str, *, short: bool) -> str | None:
    """The setting that a key or heading stands for. Short names count only where they cannot be items."""
    name = name.strip()
    long_names = {
        "target": "target",
        "target sum": "target",
        "goal": "target",
        "coefficients": "C",
        "seed": "seed",
    }
    short_names = {"t": "target", "T": "target", "C": "C", "n": "n", "N": "n"}
    return long_names.get(name.lower().replace("_", " ")) or (short_names.get(name) if short else None)
