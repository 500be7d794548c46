"""A stop's “Your turn”: questions from its Markdown that follow one another on the same new numbers."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count, islice

from sbviz.core.draws import Draws
from sbviz.lessons.questions.arithmetic import with_value
from sbviz.lessons.questions.question import Question, typed_number
from sbviz.lessons.words import Section, WordsError

Dealer = Callable[[Draws], Mapping[str, object]]
"""Draws the values of an exercise's slots."""

_QUESTION = re.compile(r"Question: (.+?)(?: Choices: (.+?))? Answer: (.+?) Because: (.+)")


@dataclass(frozen=True)
class Exercise:
    words: Section
    """Each block is one question, with its slots still open."""
    dealer: Dealer
    slots: Mapping[str, object]

    def __len__(self) -> int:
        return len(self.words.blocks)

    def questions(self, deal: int, retry: int = 0) -> tuple[Question, ...]:
        """Return the questions of one deal. No number that was right on the last try is right on a retry."""
        return next(islice(self._tries(deal), retry, None))

    def _tries(self, deal: int) -> Iterator[tuple[Question, ...]]:
        earlier: tuple[Question, ...] = ()
        for attempt in count():
            draws = Draws(deal, f"{self.words.name} {attempt}")
            filled = self.words.filled({**self.slots, **self.dealer(draws), "answer": "$answer"})
            questions = tuple(map(self._question, filled.blocks))
            if not any(map(_is_alike, questions, earlier)):
                yield (earlier := questions)

    def _question(self, block: str) -> Question:
        if (found := _QUESTION.fullmatch(block)) is None:
            raise WordsError(f"{self.words.file}: “{block:.50}” needs “Answer:” and then “Because:”.")
        prompt, choices, answer, because = found.groups()
        if choices:
            return Question(prompt, answer, because, tuple(choices.split(" | ")))
        value = typed_number(answer)
        return Question(
            prompt,
            value if isinstance(value, int) else float(value),
            because.replace("$answer", with_value(answer)),
        )


def _is_alike(question: Question, earlier: Question) -> bool:
    if isinstance(question.answer, str) or isinstance(earlier.answer, str):
        return question.prompt == earlier.prompt
    return abs(question.answer - earlier.answer) <= question.tolerance


def split_questions(section: Section) -> tuple[Section, Section]:
    """Return `section` without its questions, and with only them."""
    asked = tuple(block for block in section.blocks if block.startswith("Question: "))
    others = tuple(block for block in section.blocks if block not in asked)
    return replace(section, blocks=others), replace(section, blocks=asked)
