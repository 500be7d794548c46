"""Starting the app from the `sbviz` command, and what happens as its server starts and stops."""

import os
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from functools import partial

from click import Abort
from streamlit.net_util import get_internal_ip
from streamlit.web import cli
from streamlit.web.server.server_util import get_url

from sbviz.core.errors import InputError
from sbviz.inputs.limits import quoted
from sbviz.ui.server.jobs import stop_all_jobs
from sbviz.ui.server.memory import LEAST_TOTAL, MB, memory_plan
from sbviz.ui.site import ROOT

_EVERY_NETWORK = ("0.0.0.0", "::")
# Streamlit imports app.py itself, so this is how `launch` reaches `lifespan`.
_once_listening: list[Callable[[], None]] = []


def launch(host: str, port: int | None, opens_browser: bool = False) -> int:
    memory_plan()  # A bad setting is refused before the port opens.
    arguments = ["run", str(ROOT / "app.py"), "--server.address", host]
    if port is not None:
        arguments += ["--server.port", str(port)]
    if host in _EVERY_NETWORK:
        # Otherwise Streamlit asks a public service for this machine's address, just to print it.
        arguments += ["--browser.serverAddress", "localhost"]
    _once_listening[:] = [partial(_show_the_way, host, opens_browser)]
    try:
        with suppress(Abort):  # Ctrl-C, the ordinary way to stop.
            cli.main(arguments, prog_name="sbviz", standalone_mode=False)
    except OSError as error:
        raise InputError(
            f"Cannot listen on {quoted(host)}: {error.strerror}. Use an address of this machine, or 0.0.0.0."
        ) from None
    return 0


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    """Begins once the port is open, which is also when it is known: a busy one is passed over."""
    if (total := memory_plan().total) is not None and total < LEAST_TOTAL:
        print(
            f"  This container has {total // MB} MB, and a class needs {LEAST_TOTAL // MB} MB.",
            file=sys.stderr,
        )
    while _once_listening:
        _once_listening.pop()()
    try:
        yield
    finally:
        stop_all_jobs()


def _show_the_way(host: str, opens_browser: bool) -> None:
    if host in _EVERY_NETWORK:
        print(f"  {_address_for_students()}\n", file=sys.stderr, flush=True)
        host = "localhost"
    if opens_browser and _has_display():
        _open_in_browser(get_url(f"[{host}]" if ":" in host else host))


def _address_for_students() -> str:
    address = get_internal_ip()
    if address and not address.startswith("127."):
        return f"Students on this network open {get_url(address)}"
    return f"Students open {get_url('ADDRESS')}, with this machine's address from its network settings."


def _has_display() -> bool:
    """Without one, `webbrowser` would take over the terminal with a text browser."""
    return sys.platform in ("win32", "darwin") or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))


def _open_in_browser(url: str) -> None:
    # Some browsers return only when their window closes.
    threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
