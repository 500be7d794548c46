"""Reduces one basis with fpylll, as a process of its own.

fpylll cannot be interrupted from Python and installs signal handlers that only a main thread may own.
A process can be started from any thread and ended at any moment. This file imports nothing of sbviz,
so that it starts quickly.

Reads one line of JSON, and writes the basis as one line after LLL and after each BKZ tour.
"""

import json
import sys


def main() -> None:
    from fpylll import BKZ, FPLLL, LLL, IntegerMatrix

    request = json.loads(sys.stdin.readline())
    FPLLL.set_random_seed(request["seed"])
    basis = IntegerMatrix.from_matrix([[int(entry, 16) for entry in row] for row in request["basis"]])
    LLL.reduction(basis)
    for block_size in [None, *request["block_sizes"]]:
        if block_size is not None:
            BKZ.reduction(basis, BKZ.Param(min(block_size, basis.nrows), max_loops=1), float_type="ld")
        print(json.dumps([[f"{entry:x}" for entry in row] for row in basis]), flush=True)


if __name__ == "__main__":
    main()
