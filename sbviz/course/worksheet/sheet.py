"""What one sheet asks: the lesson's challenges and checks, chapter by chapter, on numbers of its own."""

from collections.abc import Callable
from dataclasses import dataclass

from sbviz.core.draws import Draws
from sbviz.course.worksheet.problem import Problem
from sbviz.course.worksheet.problems.blind_search import class_problem
from sbviz.course.worksheet.problems.certificate import certificate_problem
from sbviz.course.worksheet.problems.factoring import factoring_problem
from sbviz.course.worksheet.problems.opponent import collision_problem
from sbviz.course.worksheet.problems.pointers import pointers_problem
from sbviz.course.worksheet.problems.recipe import recipe_problem
from sbviz.experiments.games.blind_search import BlindSearch
from sbviz.experiments.games.certificate import Certifying
from sbviz.experiments.games.factoring import Invention
from sbviz.experiments.games.game import Game
from sbviz.experiments.games.opponent import Opponent
from sbviz.experiments.games.pointers import Pointers
from sbviz.experiments.games.recipe import Recipe
from sbviz.lessons.questions.question import Question
from sbviz.lessons.tour import chapters, stops

ON_PAPER: dict[type[Game], Callable[[Draws], Problem]] = {
    Pointers: pointers_problem,
    BlindSearch: class_problem,
    Opponent: collision_problem,
    Recipe: recipe_problem,
    Invention: factoring_problem,
    Certifying: certificate_problem,
}


@dataclass(frozen=True)
class Chapter:
    title: str
    problems: tuple[Problem, ...]
    questions: tuple[Question, ...]


@dataclass(frozen=True)
class Sheet:
    seed: int
    number: int
    chapters: tuple[Chapter, ...]


def dealt_sheet(seed: int, number: int) -> Sheet:
    dealt = []
    for title in chapters():
        problems, questions = [], []
        for stop in (stop for stop in stops() if stop.chapter == title):
            draws = Draws(seed, f"worksheet {number} {stop.name}")
            if stop.challenge and stop.challenge.game in ON_PAPER:
                problems.append(ON_PAPER[stop.challenge.game](draws))
            questions += [check(draws) for check in stop.checks]
        if problems or questions:
            dealt.append(Chapter(title, tuple(problems), tuple(questions)))
    return Sheet(seed, number, tuple(dealt))
