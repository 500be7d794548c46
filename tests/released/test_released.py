"""Programs written against a release. The text files beside this one were taken from the releases.

`names.txt` and `notebook-lines.txt` are of commit 57bbb27. `public-4695a12.txt` has the names in that
commit's README, docs and notebook lines, each with its parameters. None of them is ever updated.
"""

from importlib import import_module
from pathlib import Path

import pytest

from sbviz.experiments import profile_race, race
from sbviz.moved import MOVED, SPLIT
from tests.released.calls import parameters

HERE = Path(__file__).parent


def rows(name):
    return {first: rest for first, *rest in map(str.split, (HERE / name).read_text().splitlines())}


def notebook_lines():
    for path in sorted(HERE.glob("notebook-lines*.txt")):
        for lines in path.read_text(encoding="utf-8").split("\n---\n"):
            is_slow = any(
                call in lines for call in ("race(", "outlook(", "real_n_chart(", "crowded_sum_figure(")
            )
            figure = lines.split("figure = ")[1].split("(")[0]
            yield pytest.param(lines, id=f"{path.stem}-{figure}", marks=[pytest.mark.slow] * is_slow)


NAMES, PUBLIC = rows("names.txt"), rows("public-4695a12.txt")


@pytest.mark.parametrize("path", NAMES)
def test_every_released_module_imports_with_its_functions_and_classes(path):
    module = import_module(path)
    # Of the app's own workings only the paths are promised, and the documented names in PUBLIC.
    names = () if path.startswith("sbviz.ui.") else NAMES[path]
    assert [name for name in names if not hasattr(module, name)] == []


@pytest.mark.parametrize("name", PUBLIC)
def test_every_public_name_takes_the_calls_that_it_took(name):
    then, now = PUBLIC[name], parameters(name)
    by_place = [each for each in then if not each.startswith("*")]
    assert [each.rstrip("=") for each in now[: len(by_place)]] == [each.rstrip("=") for each in by_place]
    assert {each.strip("*=") for each in then} <= {each.strip("*=") for each in now}
    assert required(now) <= required(then)


def required(described):
    return {
        each.lstrip("*") for each in described if not (each.endswith("=") or each.startswith(("**", ".")))
    }


@pytest.mark.parametrize("old", MOVED)
def test_an_old_path_gives_the_very_same_module(old):
    package, name = old.rsplit(".", 1)
    assert import_module(old) is import_module(MOVED[old]) is getattr(import_module(package), name)
    assert import_module(old).__spec__.name == MOVED[old]


@pytest.mark.parametrize("old", SPLIT)
def test_a_split_module_gives_the_figures_of_all_its_parts(old):
    namespace = {}
    exec(f"from {old} import *", namespace)
    for part in SPLIT[old]:
        names = vars(import_module(part)).items()
        own = {name: value for name, value in names if getattr(value, "__module__", None) == part}
        public = [name for name in own if not name.startswith("_")]
        assert public and all(namespace[name] is own[name] for name in public)
    assert not hasattr(import_module(old), "no_such_figure")


@pytest.mark.parametrize("lines", list(notebook_lines()))
def test_released_notebook_lines_still_draw(lines, monkeypatch):
    # The races run at every size, but fewer times. Their own tests check the means.
    monkeypatch.setattr(race.Race, "runs", lambda *_: 2)
    monkeypatch.setattr(profile_race, "PASSES", 1)
    monkeypatch.setattr(profile_race, "_RUNS_WHERE_CLOSE", 2)
    namespace = {}
    exec(lines, namespace)
    assert namespace["figure"].alt
