"""What the file prints: each stop with its answer and its revealed picture."""

from collections.abc import Iterator
from html import escape
from typing import Any

from sbviz.course.lesson_file.states import changed, drawable
from sbviz.lessons.card import card_data
from sbviz.lessons.markup import inline
from sbviz.lessons.stop import Stop
from sbviz.lessons.tour import stops
from sbviz.lessons.turns import check_question, turn
from sbviz.ui.recorder import pictures_and_words


def notes() -> str:
    chapters: dict[str, list[str]] = {}
    for stop in stops():
        chapters.setdefault(stop.chapter, []).append(_section(stop))
    return "".join(
        f"<h2>{number} {escape(title)}</h2>{''.join(sections)}"
        for number, (title, sections) in enumerate(chapters.items(), 1)
    )


def _section(stop: Stop) -> str:
    last_question = {"q": len(stop.checks) - 1} if stop.checks else {}
    link = changed(stop.parameters, {**stop.revealed_controls, **last_question, "reveal": 1})
    card, pictures = card_data(stop, turn(stop, link)), list[str]()
    for kind, data in map(drawable, pictures_and_words(stop.page, link, "wide")):
        if kind == "player":
            pictures += map(_finished_run, data["tracks"])
        elif kind != "dial":
            pictures.append(data["html" if kind == "html" else "svg"])
    answer = inline(stop.reveal) if stop.checks else card["feedback"]
    return (
        f"<section><h3>{escape(stop.title)} <small>{card['count']}</small></h3>"
        f'<p>{card["say"]}</p>{"".join(_questions(stop))}{"".join(pictures)}<p class="answer">{answer}</p>'
        "</section>"
    )


def _finished_run(track: dict[str, Any]) -> str:
    lines = "".join(
        f'<li style="padding-left:{depth}em">{escape(text)}</li>' for text, depth in track["code"]
    )
    last = track["steps"][-1]
    return f"<ol>{lines}</ol>{last['svg']}<p>{escape(last['sentence'])}</p>"


def _questions(stop: Stop) -> Iterator[str]:
    if stop.ask:
        yield f'<p class="ask">{inline(stop.ask)}</p>'
    for index in range(len(stop.checks)):
        question = check_question(stop, {"q": str(index)})[1]
        choices = f" ({' / '.join(question.choices)})" if question.choices else ""
        yield f'<p class="ask">{inline(question.prompt + choices)}</p>'
        yield f'<p class="answer">{inline(f"**{question.answer}.** {question.explanation}")}</p>'
