"""Where the app's files are, and which pages it has."""

import posixpath
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path

from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.routing import Route
from streamlit import get_option

_HERE = Path(__file__).parent
MAIN_SCRIPT = _HERE / "entry" / "sbviz_main.py"

# A wheel carries app.py, pages/ and .streamlit/ inside the package; a clone has them beside it.
ROOT = _HERE.parent / "_site" if (_HERE.parent / "_site").is_dir() else _HERE.parent.parent


@dataclass(frozen=True)
class PageInfo:
    path: str
    title: str
    example: str = "six-weights"
    """The preset that the page shows until the visitor chooses an instance."""

    @property
    def script(self) -> Path:
        return ROOT / "pages" / f"{self.path or 'balance'}.py"


PAGES = {
    page.path: page
    for page in (
        PageInfo("", "Balance"),
        PageInfo("meet", "Meet"),
        PageInfo("pairs", "Pairs"),
        PageInfo("residues", "Residues"),
        PageInfo("mixing", "Mixing"),
        PageInfo("factorings", "Factorings", "no-zero"),
        PageInfo("certificates", "Certificates", "pseudosolutions"),
        PageInfo("runtimes", "Runtimes"),
        PageInfo("solve", "Solve"),
        PageInfo("race", "Race"),
        PageInfo("glossary", "Glossary"),
    )
}


@cache
def web_text(*names: str) -> str:
    return "\n".join((_HERE / "web" / name).read_text(encoding="utf-8") for name in names)


def plotly_url() -> str:
    """Relative to a page, since only the browser knows what prefix a proxy has put before it."""
    return "sbviz/plotly.min.js"


def routes() -> list[Route]:
    """Plotly's script comes from the installed package, so that the app needs no internet."""

    async def plotly_script(request: Request) -> FileResponse:
        return FileResponse(
            str(files("plotly") / "package_data" / "plotly.min.js"), media_type="text/javascript"
        )

    base = str(get_option("server.baseUrlPath")).strip("/")
    return [Route(posixpath.join("/", base, plotly_url()), plotly_script)]
