"""Writing numbers back as a person would type them, for the boxes in which they can be edited."""

from contextlib import suppress

from sbviz.core.errors import InputError
from sbviz.core.labels import Labels
from sbviz.inputs.reader import Reading, read_text


def as_typed(value: int, scale: int) -> str:
    return Labels(scale=scale).decimal(value) if value % scale else str(value // scale)


def numbers_as_typed(reading: Reading) -> str:
    """With their names, if the text then reads back as it was.

    >>> numbers_as_typed(Reading((250, 400), scale=100))
    '2.50, 4'
    """
    amounts = [as_typed(number, reading.scale) for number in reading.x]
    for separator in (": ", "\t") if reading.names else ():
        text = "\n".join(map(separator.join, zip(reading.names, amounts, strict=True)))
        with suppress(InputError):
            again = read_text(text)
            if again.names == reading.names and again.target is None and _is_same(again, reading):
                return text
    return ", ".join(amounts)


def _is_same(first: Reading, second: Reading) -> bool:
    return [number * second.scale for number in first.x] == [number * first.scale for number in second.x]
