import ast
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LEVELS = {
    "core": 0,
    "analysis": 1,
    "inputs": 1,
    "solvers": 2,
    "figures": 3,
    "lessons": 3,
    "ui": 4,
    "pages": 5,
}
ONLY_IN = {"streamlit": {"ui", "pages"}, "plotly": {"figures"}}


def imports(layer):
    folder = ROOT / layer if layer == "pages" else ROOT / "sbviz" / layer
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path.name, alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0
                yield from ((path.name, [*node.module.split("."), alias.name]) for alias in node.names)


@pytest.mark.parametrize("layer", LEVELS)
def test_imports_point_one_way(layer):
    found = list(imports(layer))
    assert found
    for name, (package, *rest) in found:
        assert layer in ONLY_IN.get(package, {layer}), f"{layer}/{name} imports {package}"
        assert package != "sbviz" or LEVELS[rest[0]] <= LEVELS[layer], f"{layer}/{name} imports {rest[0]}"


def test_the_package_loads_neither_streamlit_nor_plotly():
    program = (
        "import sbviz, sys; sbviz.solve([1, 2, 3], [-1, 1]); print({'streamlit', 'plotly'} & "
        "set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"
