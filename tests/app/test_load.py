import asyncio

from benchmarks.app_server import serving
from benchmarks.load import STAGES, hold_a_class


def test_a_small_class_beside_a_huge_solve_meets_no_error_and_no_crossed_state():
    with serving() as server:
        tally = asyncio.run(hold_a_class(server, students=3, heavy=1))
    assert (len(tally.seconds), tally.errors, tally.crossings) == (3 * len(STAGES), 0, 0)
