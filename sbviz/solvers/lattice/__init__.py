"""Lattice reduction: a solution is a short vector, which LLL and BKZ often find but never promise to."""

import json
import math
import queue
import subprocess
import sys
import threading
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from sbviz.core.events import Event
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted
from sbviz.core.result import Result
from sbviz.core.run import Options, Run
from sbviz.kernels.reachable import coefficient_step
from sbviz.solvers.methods import Method

NAME = "lattice"
MAX_NUMBERS = 128
BRIEF_TOURS = (10, 10, 20, 20, 20, 20)
"""The block size of each BKZ tour. Tours, unlike seconds, give the same result on every machine."""
_FULL_TOURS = (10,) * 2 + (20,) * 16 + (24,) * 8
_MAX_SPAN = 10**6
_PROCESS_BYTES = 60 * 10**6
_POLL_SECONDS = 0.05

Basis = list[list[int]]


@dataclass(frozen=True)
class BasisReduced(Event):
    block_size: int | None
    """`None` for LLL, which comes before the BKZ tours."""
    rows: int


def lattice(instance: Instance, run: Run) -> Result:
    if not is_within_reach(instance, MAX_NUMBERS):
        return run.not_found(
            NAME,
            f"Lattice reduction is tried on at most {MAX_NUMBERS} numbers, "
            f"with coefficients at most {_MAX_SPAN:,} steps apart. Use auto.",
        )
    run.budget.require_memory(memory_needed(instance), "Lattice reduction")
    return reduce_lattice(instance, run, _FULL_TOURS)


def reduce_lattice(instance: Instance, run: Run, block_sizes: Sequence[int]) -> Result:
    basis, stages = _basis(instance, run), 0
    with closing(_reduced_bases(basis, block_sizes, run)) as bases:
        for block_size, rows in zip([None, *block_sizes], bases, strict=False):
            stages += 1
            run.fraction = stages / (len(block_sizes) + 1)
            run.spend("basis rows", len(rows))
            run.note(partial(BasisReduced, block_size, len(rows)))
            for vector in _candidates(instance, rows):
                if instance.is_solution(vector):
                    how = "LLL" if block_size is None else f"BKZ-{block_size}"
                    return run.solved(NAME, vector, f"A short vector that {how} found is a solution.")
                run.spend("basis rows")
    if stages <= len(block_sizes):
        run.spend("basis rows")  # A terminal's Ctrl-C also ends the worker, and that is a stop, not an error.
        return run.not_found(NAME, "fpylll stopped with an error. Use another method.")
    tours = counted(len(block_sizes), "tour")
    return run.not_found(NAME, f"No basis vector was a solution after {tours} of BKZ. That is no proof.")


def is_installed() -> bool:
    return find_spec("fpylll") is not None


def is_within_reach(instance: Instance, max_numbers: int) -> bool:
    values = instance.coefficients.values
    return instance.n <= max_numbers and values[-1] - values[0] <= _MAX_SPAN * coefficient_step(values)


def memory_needed(instance: Instance) -> int:
    return _PROCESS_BYTES + 4 * (instance.n + 2) ** 2 * (64 + _modulus_bits(instance) // 8)


def _basis(instance: Instance, run: Run) -> Basis:
    """A solution c is the lattice vector (2c − min C − max C) / step, followed by 0 or ±1, and by 0."""
    values, n = instance.coefficients.values, instance.n
    step = coefficient_step(values) or 1
    span = (values[-1] - values[0]) // step
    sums = [step * number for number in instance.x]
    rows = [[2 * (i == j) for j in range(n)] + [0] for i in range(n)]
    # Centring C takes a row of its own, unless the target and C are both centred on a lattice point.
    if instance.target or values[0] + values[-1] or span % 2:
        rows.append([span] * n + [1])
        sums.append(instance.target - values[0] * sum(instance.x))
    if max(map(abs, sums)).bit_length() > _modulus_bits(instance):
        # Long numbers only slow LLL down, and a solution also holds modulo a shorter number.
        modulus = run.draws(NAME).bits(_modulus_bits(instance)) | 1
        rows.append([0] * (n + 1))
        sums = [*(total % modulus for total in sums), modulus]
    weight = 2 * n * (span + 1)
    return [[*row, weight * total] for row, total in zip(rows, sums, strict=True)]


def _modulus_bits(instance: Instance) -> int:
    return 64 + math.ceil(4 * instance.n * math.log2(len(instance.coefficients)))


def _candidates(instance: Instance, rows: Basis) -> Iterator[Vector]:
    values = instance.coefficients.values
    step, centre = coefficient_step(values) or 1, values[0] + values[-1]
    for *row, _, total in rows:
        if total == 0:
            for sign in (1, -1):
                yield tuple((centre + sign * step * entry) // 2 for entry in row)


def _reduced_bases(basis: Basis, block_sizes: Sequence[int], run: Run) -> Generator[Basis, None, None]:
    request = {
        "seed": run.draws(NAME).bits(31),
        "basis": [[f"{entry:x}" for entry in row] for row in basis],
        "block_sizes": list(block_sizes),
    }
    command = [sys.executable, "-P", str(Path(__file__).with_name("worker.py"))]
    pipe = subprocess.PIPE
    worker = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, text=True)
    lines: queue.SimpleQueue[str] = queue.SimpleQueue()
    relay = threading.Thread(target=_relay, args=(worker, json.dumps(request), lines), daemon=True)
    relay.start()
    try:
        while True:
            run.spend("basis rows")
            with suppress(queue.Empty):
                if not (line := lines.get(timeout=_POLL_SECONDS)).endswith("\n"):
                    return
                yield [[int(entry, 16) for entry in row] for row in json.loads(line)]
    finally:
        worker.kill()
        worker.wait()
        relay.join()


def _relay(worker: "subprocess.Popen[str]", request: str, lines: "queue.SimpleQueue[str]") -> None:
    """Does the blocking reads and writes, so that the run's own thread can watch the budget."""
    assert worker.stdin is not None and worker.stdout is not None
    with suppress(OSError), worker.stdin:
        worker.stdin.write(request + "\n")
    with worker.stdout:
        for line in worker.stdout:
            lines.put(line)
    lines.put("")


def _misfit(instance: Instance, options: Options) -> str | None:
    if is_installed():
        return None
    return 'Method lattice needs fpylll. Install it with "pip install fpylll cysignals", or use auto.'


METHOD = Method(NAME, "Looks for a solution as a short lattice vector, with no guarantee.", lattice, _misfit)
