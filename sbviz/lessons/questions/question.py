"""A question, and which answers to it are right."""

from collections.abc import Callable
from dataclasses import dataclass

from sbviz.core.draws import Draws
from sbviz.lessons.questions.arithmetic import Number, evaluate


@dataclass(frozen=True)
class Question:
    prompt: str
    answer: int | float | str
    explanation: str
    choices: tuple[str, ...] = ()
    """Empty where the answer is a number to type."""

    def is_right(self, response: str) -> bool:
        """Raises `InputError` if a number was asked for and `response` is not one."""
        if isinstance(self.answer, str):
            return response == self.answer
        return self.answer - self.tolerance <= typed_number(response) <= self.answer + self.tolerance

    @property
    def tolerance(self) -> float:
        """How far an answer may be off. A base needs two decimal places, and a large average less."""
        if not isinstance(self.answer, float):
            return 0
        return 0.0051 if self.answer < 4 else self.answer / 100

    @property
    def shown_answer(self) -> str:
        return f"{round(self.answer, 3):g}" if isinstance(self.answer, float) else str(self.answer)


Generator = Callable[[Draws], Question]
"""Makes a question that needs no picture, on new numbers each time."""


def yes_or_no(prompt: str, is_yes: bool, explanation: str) -> Question:
    return Question(prompt, "Yes" if is_yes else "No", explanation, ("Yes", "No"))


def typed_number(text: str) -> int | Number:
    """Return the value of a typed answer. One that only a root's rounding keeps from being whole is whole.

    >>> typed_number("1,024"), typed_number(" −3 "), typed_number("12 pairs"), typed_number("8^(2/3)")
    (1024, -3, 12, 4)
    """
    value = evaluate(text)
    whole = round(value)
    return whole if value == whole or (isinstance(value, float) and abs(value - whole) <= 1e-6) else value
