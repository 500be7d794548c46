"""Files that take a while to make. Each is made in the queue when first asked for, and then kept."""

from dataclasses import dataclass
from functools import partial

from sbviz.core.errors import InputError
from sbviz.ui import prose
from sbviz.ui.components import controls
from sbviz.ui.server.jobs import Task
from sbviz.ui.server.waiting import LONG_RUNS, SHORT_RUNS, StillRunning, outcome_of
from sbviz.ui.surface import drawing, surface

_made: dict[Task, dict[str, str]] = {}


@dataclass(frozen=True)
class Download:
    name: str
    about: str
    task: Task
    """Gives HTML documents by their file names, and may report the share that is done."""
    is_slow: bool = False


def offer(*downloads: Download) -> None:
    for download in downloads:
        prose.paragraphs(download.about)
        try:
            _offer(download)
        except StillRunning:
            pass
        except InputError as error:
            prose.error(str(error))


def _offer(download: Download) -> None:
    task: Task = download.task
    if task not in _made:
        if (press := f"make {download.name}") not in drawing().pressed:
            controls.press_button(f"Make the {download.name}", press)
            return
        _made[task] = outcome_of(
            LONG_RUNS if download.is_slow else SHORT_RUNS,
            task,
            lambda share: surface().progress(share or 0.0, f"Making the {download.name}…"),
        )
    with controls.row():
        for name, text in _made[task].items():
            surface().download(f"Download {name}", name, partial(str, text))
