"""A class on one server: 30 connections go through the stage pages, with and without two huge solves,
and then on a small host."""

import asyncio
import re
import statistics
import time
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import urlencode

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect
from websockets.typing import Subprotocol

from benchmarks.app_server import Server, serving
from benchmarks.timing import print_table, show_time
from sbviz.core.coefficients import CoefficientSet
from sbviz.inputs.generators import planted, uniform
from sbviz.inputs.links import Setting

STUDENTS = 30
SMALL_HOST_MB = 700
HUGE, HUGE_ON_SMALL_HOST = 46, 44
"""How many numbers a huge solve has. On the small host, 46 would be refused at once."""
STAGES = ("", "meet", "pairs", "residues", "mixing", "factorings", "certificates", "runtimes", "solve")
_FAMILIES = (
    (CoefficientSet.interval(1), 9),
    (CoefficientSet.interval(2), 6),
    (CoefficientSet.without_zero(3), 6),
)
_PATIENCE = 300


@dataclass
class Tally:
    seconds: list[float] = field(default_factory=list)
    errors: int = 0
    crossings: int = 0
    peak_bytes: int = 0

    @property
    def slow(self) -> float:
        return statistics.quantiles(self.seconds, n=20)[-1]


@dataclass
class Response:
    body: bytes = b""
    has_error: bool = False
    is_waiting: bool = False
    """The page shows a queued run's progress, and a browser would ask again."""


def _student(number: int) -> Setting:
    """Eleven-digit numbers, so that one student's cannot turn up in another's page by chance."""
    coefficients, n = _FAMILIES[number % len(_FAMILIES)]
    return Setting(planted(n, coefficients, number, bits=36).instance, seed=number)


async def _request(socket: ClientConnection, page: str, parameters: dict[str, str]) -> Response:
    request, response = BackMsg(), Response()
    request.rerun_script.page_name = page
    request.rerun_script.query_string = urlencode(parameters)
    await socket.send(request.SerializeToString())
    while True:
        data = await socket.recv(decode=False)
        message = ForwardMsg.FromString(data)
        response.body += data
        response.has_error |= message.delta.new_element.HasField("exception") or b"server is busy" in data
        response.is_waiting |= b'"isRunning": true' in data
        if (
            message.HasField("script_finished")
            and message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN
        ):
            return response


def _connection(server: Server) -> connect:
    address = f"ws://127.0.0.1:{server.port}/_stcore/stream"
    return connect(
        address,
        subprotocols=[Subprotocol("streamlit")],
        max_size=None,
        max_queue=None,
        ping_interval=None,
        open_timeout=60,
        proxy=None,
    )


async def _finished(socket: ClientConnection, page: str, parameters: dict[str, str]) -> Response:
    while (response := await _request(socket, page, parameters)).is_waiting:
        await asyncio.sleep(0.7)
    return response


async def _attend(server: Server, own: Setting, others: list[Setting], tally: Tally) -> None:
    foreign = [str(max(other.instance.x)).encode() for other in others if other != own]
    async with _connection(server) as socket:
        for page in STAGES:
            started = time.perf_counter()
            response = await _finished(socket, page, own.parameters)
            tally.seconds.append(time.perf_counter() - started)
            tally.errors += response.has_error or b"sb-title" not in response.body
            is_own = str(max(own.instance.x)).encode() in response.body
            tally.crossings += not is_own or any(number in response.body for number in foreign)


async def _ask_the_impossible(server: Server, n: int, number: int, tally: Tally) -> None:
    setting = Setting(uniform(n, CoefficientSet.interval(1), number, bits=200).instance)
    async with _connection(server) as socket:
        while True:
            response = await _request(
                socket, "solve", setting.parameters | {"method": "mitm", "limit": "300"}
            )
            # A run that has ended would no longer load the server, and the comparison would be empty.
            tally.errors += response.has_error or not response.is_waiting
            await asyncio.sleep(0.7)


async def ask_too_much(server: Server) -> str:
    """What the page says of lists that fit in no server."""
    setting = Setting(uniform(80, CoefficientSet.interval(1), 0, bits=200).instance)
    async with _connection(server) as socket, asyncio.timeout(_PATIENCE):
        response = await _finished(socket, "solve", setting.parameters | {"method": "mitm"})
    readings = re.findall(r'class="sb-reading">(.*?)</p>', response.body.decode(errors="replace"))
    return re.sub(r"<[^>]+>", "", " ".join(readings))


async def _watch_memory(server: Server, tally: Tally) -> None:
    parent = psutil.Process(server.pid)
    while True:
        with suppress(psutil.NoSuchProcess):
            used = sum(process.memory_info().rss for process in (parent, *parent.children(recursive=True)))
            tally.peak_bytes = max(tally.peak_bytes, used)
        await asyncio.sleep(0.1)


async def hold_a_class(server: Server, students: int, heavy: int, n: int = HUGE) -> Tally:
    tally, settings = Tally(), [_student(number) for number in range(students)]
    # One visitor first, as the lecturer would be, so that imports are not counted.
    await _attend(server, _student(students), [], Tally())
    background = [
        asyncio.create_task(_ask_the_impossible(server, n, number, tally)) for number in range(heavy)
    ]
    background.append(asyncio.create_task(_watch_memory(server, tally)))
    await asyncio.sleep(2)
    async with asyncio.timeout(_PATIENCE):
        await asyncio.gather(*(_attend(server, setting, settings, tally) for setting in settings))
    # A background task ends only by failing.
    tally.errors += sum(not task.cancel() for task in background)
    await asyncio.gather(*background, return_exceptions=True)
    return tally


def main() -> None:
    classes, tallies = ((0, None), (2, None), (2, SMALL_HOST_MB)), []
    for heavy, memory_mb in classes:
        with serving(memory_mb=memory_mb) as server:
            n = HUGE if memory_mb is None else HUGE_ON_SMALL_HOST
            tallies.append(asyncio.run(hold_a_class(server, STUDENTS, heavy, n)))
    header = ("Pages", "Median", "95th percentile", "Errors", "Crossed state", "Peak memory")
    print_table(
        f"{STUDENTS} connections on one server",
        ("Huge solves", "Memory setting", *header),
        (
            (
                str(heavy),
                "none" if memory_mb is None else f"{memory_mb} MB",
                str(len(t.seconds)),
                show_time(statistics.median(t.seconds)),
                show_time(t.slow),
                str(t.errors),
                str(t.crossings),
                f"{t.peak_bytes / 10**6:.0f} MB",
            )
            for (heavy, memory_mb), t in zip(classes, tallies, strict=True)
        ),
    )
    slowdown = tallies[1].slow / tallies[0].slow
    print(f"\nThe two huge solves raise the 95th percentile {slowdown:.2f}×.")
    with serving(memory_mb=SMALL_HOST_MB) as server:
        print(f"Within {SMALL_HOST_MB} MB, 80 numbers get: {asyncio.run(ask_too_much(server))}")
