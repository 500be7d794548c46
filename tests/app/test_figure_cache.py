import weakref
from dataclasses import dataclass

from sbviz.figures.drawing.figure import Diagram
from sbviz.ui.server.figure_cache import TextCache, drawn


@dataclass(frozen=True)
class Film:
    frames: tuple[tuple[int, Diagram], ...]


def film(number, width):
    """4 MB, none of it in a field of the figure itself."""
    return Film(tuple((i, Diagram(str(i) * 10**6, "", "")) for i in range(4)))


def test_large_figures_are_drawn_once_and_kept_only_up_to_a_size():
    assert drawn(film, (0,), 390) is drawn(film, (0,), 390) is not drawn(film, (0,), 1000)
    figures = [weakref.ref(drawn(film, (number,), 390)) for number in range(40)]
    assert [figure() is not None for figure in figures] == [False] * 25 + [True] * 15


def test_the_value_used_longest_ago_goes_first_and_one_too_large_displaces_nothing():
    cache, made = TextCache(max_bytes=10_000, max_entries=2), []
    for key in ["a", "b", "a", "c", "large" * 3_000, "a", "c", "b"]:
        assert cache.get(key, lambda key=key: made.append(key[:5]) or key) == key
    assert made == ["a", "b", "c", "large", "b"]
