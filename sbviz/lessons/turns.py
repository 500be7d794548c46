"""Judging a link: what a stop asks now, what it says of the last answer, and whether its tick is earned."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal

from sbviz.core.draws import Draws
from sbviz.core.errors import InputError
from sbviz.experiments.games.game import Game
from sbviz.inputs.notation import parse_integer_list
from sbviz.lessons.challenges.challenge import Challenge
from sbviz.lessons.questions.question import Question, typed_number
from sbviz.lessons.stop import Stop

DEALS = 10**6
SLIPS_IN_A_CHALLENGE = 2
_MOST_MOVES, _RETRIES = 400, 40
_ANSWERS = dict.fromkeys(("answer", "guess", "reveal"))


@dataclass(frozen=True)
class Button:
    label: str
    changes: Mapping[str, object]
    kind: Literal["choice", "onward", "quiet", "reveal"] = "choice"


@dataclass(frozen=True)
class Turn:
    ask: str = ""
    feedback: str = ""
    tone: Literal["", "right", "wrong", "shown"] = ""
    buttons: tuple[Button, ...] = ()
    typed: str | None = None
    """The text in the answer field, if there is one."""
    tolerance: float = 0
    is_open: bool = False
    """While it is, the picture must not give the answer away."""
    is_solved: bool = False
    """That earns the tick, unless the browser saw Reveal or more than `allowance` slips in this attempt."""
    attempt: str = ""
    slip: str = ""
    """Tells one counted mistake from another."""
    allowance: int = 0
    question: str = ""
    """Names a dealt question. Once a wrong answer has shown its working, a right one earns nothing."""
    game: Game | None = None


def shown_turn(stop: Stop, parameters: Mapping[str, str]) -> Turn:
    """Return the task as it stands if the link is at its step, and otherwise a turn that asks nothing."""
    return turn(stop, parameters) if stop.part_in(parameters) == stop.task_part else Turn()


def turn(stop: Stop, parameters: Mapping[str, str]) -> Turn:
    if stop.challenge is not None:
        return challenge_turn(stop.challenge, parameters, stop.reveal)
    if stop.question_count:
        return _check(stop, parameters)
    if not stop.has_task:
        return Turn()
    judge = _choice if stop.choices else _action if stop.number is None else _number
    now = replace(judge(stop, parameters), attempt=stop.name)
    if "reveal" in parameters:
        answer = stop.choices[0] if stop.choices else stop.number
        opening = "" if answer is None else f"**The answer: {_lower(str(answer))}.** "
        return Turn(feedback=opening + stop.reveal, tone="shown", attempt=stop.name)
    if now.is_solved:
        return replace(now, feedback=f"**✓{now.feedback}** {stop.reveal}", tone="right")
    reveal = Button("Reveal", {**stop.revealed_controls, "reveal": 1}, "reveal")
    return replace(now, ask=stop.ask, is_open=True, buttons=(*now.buttons, reveal))


def with_consequences(
    stop: Stop, parameters: Mapping[str, str], changes: Mapping[str, str]
) -> Mapping[str, str]:
    """The link changes of an answer. The right number also sets the picture, as Reveal does."""
    is_right = (
        stop.number is not None and "answer" in changes and turn(stop, {**parameters, **changes}).is_solved
    )
    return {**changes, **stop.revealed_controls} if is_right else changes


def _lower(words: str) -> str:
    return words[0].lower() + words[1:]


def _whole(parameters: Mapping[str, str], name: str, bound: int) -> int | None:
    text = parameters.get(name, "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 and int(text) < bound else None


def _missed(stop: Stop, answer: object) -> Turn:
    return Turn(feedback=f"**Not yet.** {stop.hints.get(str(answer)) or stop.hints['']}", tone="wrong")


def _choice(stop: Stop, parameters: Mapping[str, str]) -> Turn:
    shown, guess = stop.shown_choices, _whole(parameters, "guess", len(stop.choices))
    if guess is not None and shown[guess] == stop.choices[0]:
        return Turn(feedback=f" Right: {_lower(stop.choices[0])}.", is_solved=True)
    buttons = tuple(
        Button(choice, {"guess": number, **(stop.revealed_controls if choice == stop.choices[0] else {})})
        for number, choice in enumerate(shown)
    )
    if guess is None:
        return Turn(buttons=buttons)
    return replace(_missed(stop, shown[guess]), buttons=buttons, slip=shown[guess])


def _number(stop: Stop, parameters: Mapping[str, str]) -> Turn:
    if not (text := parameters.get("answer", "")):
        return Turn(typed="")
    try:
        number = typed_number(text)
    except InputError as error:
        return Turn(feedback=str(error), typed=text)
    if number == stop.number:
        return Turn(feedback=f" Right: {number:,}.", is_solved=True)
    return replace(_missed(stop, number), typed=text)


def _action(stop: Stop, parameters: Mapping[str, str]) -> Turn:
    if stop.is_done(parameters):
        return Turn(is_solved=True)
    return _missed(stop, parameters["answer"]) if "answer" in stop.goal and "answer" in parameters else Turn()


def challenge_turn(challenge: Challenge[Any], parameters: Mapping[str, str], moral: str = "") -> Turn:
    """The link's `played` holds the moves so far, and may end in a wrong one."""
    deal = _whole(parameters, "deal", DEALS) or 0
    following = challenge.fair_deal(deal + 1) % DEALS
    again = Button(challenge.again, {"deal": following, "played": None, **_ANSWERS}, "quiet")
    try:
        moves = parse_integer_list(parameters["played"], "played") if "played" in parameters else ()
    except InputError:
        moves = (-(10**9),)
    game, miss = challenge.game(deal).replayed(moves[:_MOST_MOVES])
    now = Turn(buttons=(again,), attempt=str(deal), allowance=SLIPS_IN_A_CHALLENGE, game=game)
    if "reveal" in parameters:
        game = game.finished()
        return replace(now, feedback=f"{challenge.outcome(game)} {moral}".strip(), tone="shown", game=game)
    if game.is_won:
        return replace(now, feedback=f"**✓ {challenge.outcome(game)}** {moral}", tone="right", is_solved=True)
    if not game.moves:
        return replace(now, feedback=challenge.outcome(game), tone="wrong")
    now = replace(
        now,
        ask=challenge.prompt(game),
        is_open=True,
        buttons=(again, Button("Reveal", {"reveal": 1}, "reveal")),
    )
    if miss is not None:
        return replace(
            now,
            feedback=f"**Not yet.** {challenge.hint(game, miss)}",
            tone="wrong",
            slip=parameters["played"],
        )
    if len(game.played) < len(moves):
        return replace(now, feedback="Some moves in the link cannot be played here, so they were left out.")
    return now


def check_question(stop: Stop, parameters: Mapping[str, str]) -> tuple[int, Question]:
    """The question that the link has come to, and its index."""
    deal, retry = (_whole(parameters, name, DEALS) or 0 for name in ("deal", "retry"))
    index = _whole(parameters, "q", stop.question_count) or 0
    if stop.exercise is not None:
        return index, stop.exercise.questions(deal, retry % _RETRIES)[index]
    draws = Draws(deal, f"{stop.name} {index}")
    question = stop.checks[index](draws)
    for _ in range(retry % _RETRIES):
        earlier = question
        while _is_alike(question, earlier):
            question = stop.checks[index](draws)
    return index, question


def _is_alike(question: Question, earlier: Question) -> bool:
    """A choice may repeat its answer, or the last one could be ruled out."""
    return question.prompt == earlier.prompt if question.choices else question.answer == earlier.answer


def _check(stop: Stop, parameters: Mapping[str, str]) -> Turn:
    """One question at a time. A wrong answer is explained, and its question comes back on new numbers."""
    index, question = check_question(stop, parameters)
    deal, retry = (_whole(parameters, name, DEALS) or 0 for name in ("deal", "retry"))
    guess = _whole(parameters, "guess", len(question.choices))
    response = parameters.get("answer", "") if guess is None else question.choices[guess]
    numbering = f"Question {index + 1} of {stop.question_count}. " * (stop.question_count > 1)
    now = Turn(ask=numbering + question.prompt, is_open=True, attempt=str(deal), question=f"{index} {retry}")
    try:
        is_right = bool(response) and question.is_right(response)
    except InputError as error:
        return replace(_posed(now, question, response), feedback=str(error))
    if "reveal" in parameters:
        now = replace(
            now,
            feedback=f"**The answer: {_lower(question.shown_answer)}.** {question.explanation}",
            tone="shown",
        )
    elif is_right:
        now = replace(now, feedback=f"**✓ Right.** {question.explanation}", tone="right")
    elif response:
        anew = Button("Try it on new numbers", {"retry": retry + 1, **_ANSWERS}, "onward")
        return replace(now, feedback=f"**Not quite.** {question.explanation}", tone="wrong", buttons=(anew,))
    else:
        return _posed(now, question, "")
    if index + 1 < stop.question_count:
        # The questions of an exercise share their numbers, so the retry that chose those stays.
        onward = {"q": index + 1, **({} if stop.exercise else {"retry": None}), **_ANSWERS}
        return replace(now, buttons=(Button("Next question", onward, "onward"),))
    again = Button("New numbers", {"deal": (deal + 1) % DEALS, "q": None, "retry": None, **_ANSWERS}, "quiet")
    feedback = f"{now.feedback} {stop.reveal}".strip()
    return replace(now, feedback=feedback, buttons=(again,), is_open=False, is_solved=now.tone == "right")


def _posed(now: Turn, question: Question, text: str) -> Turn:
    choices = (Button(choice, {"guess": number}) for number, choice in enumerate(question.choices))
    reveal = Button("Reveal", {"reveal": 1}, "reveal")
    return replace(
        now,
        buttons=(*choices, reveal),
        typed=None if question.choices else text,
        tolerance=question.tolerance,
    )
