"""Strict notation for link parameters, flags and small editors. A comma here always separates."""

import re
from collections.abc import Iterable

from sbviz.core.coefficients import MAX_COEFFICIENTS, CoefficientSet, Factoring
from sbviz.core.errors import InputError, TooLargeError
from sbviz.core.integers import Vector
from sbviz.inputs.limits import check_count, check_digits, check_size, quoted

_MINUS_SIGN = re.compile("[−–—‐‑‒﹣－]")
_NAMED_SETS = {
    "ess": (-1, 0, 1),
    "equalsubsetsum": (-1, 0, 1),
    "partition": (-1, 1),
    "subsetsum": (0, 1),
}
_FORMS = "Write a list such as -1,0,1, a range such as [-2:2] or ±3, or ess, partition or subset-sum."


def plain_signs(text: str) -> str:
    return _MINUS_SIGN.sub("-", text)


def parse_integer(text: str, name: str) -> int:
    """
    >>> parse_integer(" −47 ", "The target")
    -47
    """
    match = re.fullmatch(r"([+-]?)([0-9]+)", plain_signs(text.strip()))
    if match is None:
        fault = f"is {quoted(text.strip())}, which is not an integer" if text.strip() else "is empty"
        raise InputError(f"{name} {fault}. Write digits, with a sign if needed.")
    digits = match[2].lstrip("0") or "0"
    check_digits(len(digits), name)
    return int(match[1] + digits)


def parse_integer_list(text: str, name: str) -> Vector:
    """
    >>> parse_integer_list("1,234", "x"), parse_integer_list("{−3, 2}", "C1")
    ((1, 234), (-3, 2))
    """
    check_size(len(text), name)
    inner = _unbracketed(text)
    if not inner:
        raise InputError(f"{name} is empty. Give integers separated by commas.")
    entries = inner.split(",")
    check_count(len(entries), name)
    return tuple(parse_integer(entry, f"Entry {i} of {name}") for i, entry in enumerate(entries, 1))


def parse_coefficients(text: str) -> CoefficientSet:
    """
    >>> [parse_coefficients(text).label for text in ("-1,0,1", "[-2:2]", "+-3", "subset-sum", "0..2, ±5")]
    ['[−1:1]', '[−2:2]', '[±3]', '{0, 1}', '{−5, 0, 1, 2, 5}']
    """
    check_size(len(text), "C")
    plain = re.sub(r"\+/?-", "±", plain_signs(_unbracketed(text)))
    if not plain:
        raise InputError(f"C is empty. {_FORMS}")
    if named := _NAMED_SETS.get(re.sub(r"[\s_-]", "", plain).lower()):
        return CoefficientSet.of(named)
    tight = re.sub(r" ?(:|\.\.) ?", ":", " ".join(plain.split())).replace("± ", "±")
    items = re.split(r" ?[,;] ?| ", tight)
    check_count(len(items), "C")
    # Alone, ±d is the paper's [±d]. In a list or in braces it is just the two values.
    whole = len(items) == 1 and not text.strip().startswith("{")
    return CoefficientSet.of(z for item in items for z in _coefficients_in(item, whole))


def parse_profile(text: str) -> dict[int, int]:
    """
    >>> parse_profile("-1:2, 0:3, 1:2")
    {-1: 2, 0: 3, 1: 2}
    """
    counts: dict[int, int] = {}
    for item in _unbracketed(text).split(","):
        value, colon, count = item.partition(":")
        if not colon:
            raise InputError(f"The profile has {quoted(item)}. Write coefficient:count, as in -1:2,0:2,1:2.")
        if (z := parse_integer(value, "A coefficient of the profile")) in counts:
            raise InputError(f"The profile counts {z} twice. Give each coefficient once.")
        counts[z] = parse_integer(count, f"The profile's count of {z}")
    return counts


def parse_factoring(text: str) -> Factoring:
    """
    >>> parse_factoring("0,1+-3,-2,1,2").label
    '{0, 1} + {−3, −2, 1, 2}'
    """
    sides = text.split("+")
    if len(sides) != 2:
        raise InputError(f"The factoring is {quoted(text)}. Join two sets with +, as in 0,1+-3,-2,1,2.")
    return Factoring.of(parse_integer_list(sides[0], "C1"), parse_integer_list(sides[1], "C2"))


def _unbracketed(text: str) -> str:
    text = text.strip()
    return text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "{}", "()") else text


def _coefficients_in(item: str, whole: bool) -> Iterable[int]:
    match = re.fullmatch(r"±([0-9]+)|([+-]?[0-9]+)(?::([+-]?[0-9]+))?", item)
    if match is None:
        raise InputError(
            f"C has {quoted(item) if item else 'an empty entry'}, which is no coefficient. {_FORMS}"
        )
    if match[1]:
        d = parse_integer(match[1], "A coefficient")
        return (z for z in _short_range(-d, d, item, skipped=1) if z) if whole else (-d, d)
    low, high = (parse_integer(end, "A coefficient") for end in (match[2], match[3] or match[2]))
    return _short_range(low, high, item)


def _short_range(low: int, high: int, item: str, skipped: int = 0) -> range:
    if high < low:
        raise InputError(f"The range {quoted(item)} runs backwards. Put the smaller end first.")
    if high - low + 1 - skipped > MAX_COEFFICIENTS:
        raise TooLargeError(
            f"{quoted(item)} has more than {MAX_COEFFICIENTS} coefficients. Use a shorter range."
        )
    return range(low, high + 1)
