"""A question as flags and link parameters write it."""

from sbviz.core.question import Items, Question
from sbviz.inputs.notation import parse_integer

QUESTION_PARAMETERS = ("ask", "items", "max")


def parse_items(text: str) -> Items:
    """
    >>> parse_items("3"), parse_items("2..5")
    (Items(least=3, most=3), Items(least=2, most=5))
    """
    least, is_range, most = text.partition("..")
    name = "The number of items (K, or A..B)"
    return Items.of((parse_integer(least, name), parse_integer(most if is_range else least, name)))


def question_parameters(question: Question) -> dict[str, str]:
    """The app asks one thing at a time, so of several this is the first.

    >>> question_parameters(Question(fewest=True, items=Items(2, 5)))
    {'ask': 'fewest', 'items': '2..5'}
    """
    items = question.items
    asked = {
        "closest": question.closest,
        "fewest": question.fewest,
        "all": question.lists,
        "count": question.count,
        "items": items is not None,
    }
    parameters = {
        "ask": next((name for name, is_asked in asked.items() if is_asked), None),
        "items": items and (str(items.most) if items.least == items.most else f"{items.least}..{items.most}"),
        "max": question.max_solutions,
    }
    return {name: str(value) for name, value in parameters.items() if value}
