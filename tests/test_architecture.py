import ast
import pkgutil
import re
import subprocess
import sys
from pathlib import Path

import pytest

from sbviz.solvers.methods import METHOD_NAMES

ROOT = Path(__file__).parents[1]
LAYERS = [
    "core",
    "inputs",
    "analysis",
    "kernels",
    "solvers",
    "experiments",
    "figures",
    "lessons",
    "ui",
    "course",
    "pages",
]
LEVELS = {layer: level for level, layer in enumerate(LAYERS)}
# Modules beside the folders, with the lowest layer that may import each.
LOOSE = {"moved": LEVELS["core"], "console": LEVELS["ui"]}
ONLY_IN = {"streamlit": {"ui"}, "plotly": {"figures"}}


def imports(layer):
    folder = ROOT / layer if layer == "pages" else ROOT / "sbviz" / layer
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path.relative_to(folder), alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0
                module = node.module.split(".")
                yield from ((path.relative_to(folder), [*module, alias.name]) for alias in node.names)


@pytest.mark.parametrize("layer", LEVELS)
def test_imports_point_one_way(layer):
    found = list(imports(layer))
    assert found
    for name, (package, *rest) in found:
        assert layer in ONLY_IN.get(package, {layer}), f"{layer}/{name} imports {package}"
        if package == "sbviz":
            assert (LEVELS | LOOSE)[rest[0]] <= LEVELS[layer], f"{layer}/{name} imports {rest[0]}"
            assert "retired" not in rest or "retired" in name.parts, f"{layer}/{name} draws a retired figure"


def test_every_figure_lies_in_the_room_of_a_page():
    rooms = {module.name: module.ispkg for module in pkgutil.iter_modules([ROOT / "sbviz" / "figures"])}
    pages = {path.stem for path in (ROOT / "pages").glob("*.py")}
    assert rooms == dict.fromkeys({*pages, "drawing", "retired"}, True)


@pytest.mark.parametrize("layer", ["ui", "analysis"])
def test_a_layer_with_rooms_has_few_loose_modules(layer):
    assert len(list((ROOT / "sbviz" / layer).glob("*.py"))) <= 14


def test_the_manual_lists_the_layers_in_their_order():
    manual = (ROOT / "docs" / "development.md").read_text(encoding="utf-8")
    assert (
        re.findall(r"^\| `(?:sbviz/)?(\w+)/` \|", manual.split("## Layout")[1], re.M)[: len(LAYERS)]
        == LAYERS[::-1]
    )


def test_every_folder_is_a_layer():
    assert {path.parent.name for path in (ROOT / "sbviz").glob("*/__init__.py")} == set(LAYERS) - {"pages"}


def test_solvers_holds_the_methods_and_little_else():
    entries = {module.name for module in pkgutil.iter_modules([ROOT / "sbviz" / "solvers"])}
    assert entries == {*METHOD_NAMES, "compatibility", "dispatch", "methods", "questions"}


def test_the_package_loads_neither_streamlit_nor_plotly():
    program = (
        "import sbviz, sys; sbviz.solve([1, 2, 3], [-1, 1]); print({'streamlit', 'plotly'} & "
        "set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
