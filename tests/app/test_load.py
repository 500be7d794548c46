import asyncio
from concurrent.futures import ThreadPoolExecutor

from benchmarks.app_server import serving
from benchmarks.load import STAGES, hold_a_class


def test_a_small_class_beside_a_huge_solve_meets_no_error_and_no_crossed_state():
    # On a thread, since the browser tests may have left an event loop running on this one.
    with serving() as server, ThreadPoolExecutor() as thread:
        tally = thread.submit(asyncio.run, hold_a_class(server, students=3, heavy=1)).result()
    assert (len(tally.seconds), tally.errors, tally.crossings) == (3 * len(STAGES), 0, 0)
