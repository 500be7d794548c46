"""Reading a typed answer, which may be arithmetic. arithmetic.js reads the same way in the browser."""

import math
import re
from collections.abc import Callable
from fractions import Fraction

from sbviz.core.errors import InputError
from sbviz.inputs.notation import parse_integer

Number = Fraction | float

LONGEST = 200
_LARGEST_POWER_OF_TEN = 100
_MOST_EXACT_BITS = 4096
_NAMING = re.compile(
    r"^(?:[a-z]?\s*[=≈]|about|base|class|bucket|position)"
    r"|(?:pairs?|zeros|entries|ways|times|solutions|halves|vectors|bits|boxes|sums|classes|[x×]|ⁿ|\^n|\.)$"
)
_SPELLINGS = (
    (r"(?<![\d.])\d{1,3}(?:[,\s]\d{3})+(?!\d)", lambda found: re.sub(r"\D", "", found[0])),
    (r"[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: "^" + found[0].translate(str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789"))),
    (r"\*\*", lambda found: "^"),
    (r"[×·x]", lambda found: "*"),
    (r"÷", lambda found: "/"),
    (r"[−–]", lambda found: "-"),
    (r"√", lambda found: "sqrt"),
    (r"∛", lambda found: "cbrt"),
    (r"log₂", lambda found: "log2"),
)
_TOKEN = re.compile(r"[0-9]+\.?[0-9]*|\.[0-9]+|sqrt|cbrt|log2|[a-z]+|\S")
_FUNCTIONS: dict[str, Callable[[Number], float]] = {"sqrt": math.sqrt, "cbrt": math.cbrt, "log2": math.log2}


def evaluate(text: str) -> Number:
    """Return the value of `text`, exactly where it is rational. Raises `InputError`, which names the cause.

    >>> evaluate("4,096 / 16") == 256, round(evaluate("3 ÷ 2^0.4"), 3), evaluate("class 3") == 3
    (True, 2.274, True)
    """
    bare = _NAMING.sub("", text.strip().lower())
    for pattern, spelled in _SPELLINGS:
        bare = re.sub(pattern, spelled, bare)
    if len(text) > LONGEST:
        if not re.fullmatch(r"\s*[-+]?[0-9]+\s*", bare):
            raise InputError(f"That is too long. Arithmetic may have up to {LONGEST} characters.")
        return Fraction(parse_integer(bare, "Your answer"))
    reader = _Reader(_TOKEN.findall(bare))
    try:
        value = reader.sum()
    except InputError:
        raise
    except (ValueError, ArithmeticError):
        raise InputError("That has no value. Check its divisions, roots and logarithms.") from None
    if reader.tokens:
        raise _unexpected(reader.tokens[0])
    return value


class _Reader:
    """Takes tokens from the front of its list. Each method reads one level of precedence."""

    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens

    def sum(self) -> Number:
        value = self._product()
        while sign := self._take("+", "-"):
            value = _limited(value + self._product() * (1 if sign == "+" else -1))
        return value

    def _product(self) -> Number:
        value = self._signed()
        while (operator := self._take("*", "/")) or self._is_next("(", *_FUNCTIONS):
            factor = self._signed()
            value = _limited(value / factor if operator == "/" else value * factor)
        return value

    def _signed(self) -> Number:
        if sign := self._take("+", "-"):
            return self._signed() * (1 if sign == "+" else -1)
        value = self._atom()
        return _power(value, self._signed()) if self._take("^") else value

    def _atom(self) -> Number:
        if name := self._take(*_FUNCTIONS):
            return _FUNCTIONS[name](self._atom())
        if self._take("("):
            value = self.sum()
            self._expect(lambda token: token == ")")
            return value
        number = Fraction(self._expect(lambda token: re.search("[0-9]", token) is not None))
        return number / 100 if self._take("%") else number

    def _is_next(self, *wanted: str) -> bool:
        return bool(self.tokens) and self.tokens[0] in wanted

    def _take(self, *wanted: str) -> str:
        return self.tokens.pop(0) if self._is_next(*wanted) else ""

    def _expect(self, fits: Callable[[str], bool]) -> str:
        if not self.tokens:
            raise InputError("That ends too early. A number or a closing bracket is missing.")
        if not fits(self.tokens[0]):
            raise _unexpected(self.tokens[0])
        return self.tokens.pop(0)


def _power(base: Number, exponent: Number) -> Number:
    if base and exponent * math.log10(max(base, -base)) > _LARGEST_POWER_OF_TEN:
        raise _too_large()
    if isinstance(base, Fraction) and isinstance(exponent, Fraction) and exponent.denominator == 1:
        bits = base.numerator.bit_length() + base.denominator.bit_length()
        if bits * abs(exponent) <= _MOST_EXACT_BITS:
            return base**exponent.numerator
    return math.pow(base, exponent)


def _limited(value: Number) -> Number:
    if abs(value) > 10**_LARGEST_POWER_OF_TEN:
        raise _too_large()
    return value


def _too_large() -> InputError:
    return InputError(f"That is too large. Results may have up to {_LARGEST_POWER_OF_TEN} digits.")


def _unexpected(token: str) -> InputError:
    if token == ",":
        return InputError("A comma can only separate thousands. Write decimals with a point.")
    return InputError(
        f"“{token:.20}” cannot be read there. Type a number, or arithmetic with + - * / ^, "
        "brackets, sqrt, cbrt and log2."
    )


def with_value(expression: str) -> str:
    """Return `expression` followed by its value, unless it is a plain number.

    >>> with_value("2^12 ÷ 4"), with_value("√3"), with_value("−7")
    ('2^12 ÷ 4 = 1,024', '√3 ≈ 1.732', '−7')
    """
    value = float(evaluate(expression))
    if re.fullmatch(r"−?[\d.,]+", expression):
        return expression
    places = 0 if abs(value) >= 1000 else 1 if abs(value) >= 10 else 3
    if math.isclose(value, round(value, 3), rel_tol=1e-12):
        return f"{expression} = {value:,.3f}".rstrip("0").rstrip(".").replace("-", "−")
    return f"{expression} ≈ {value:,.{places}f}".replace("-", "−")
