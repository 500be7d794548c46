"""`auto` on public instances with known answers. Run with `python -m benchmarks.cases`."""

import json
from pathlib import Path

from benchmarks.timing import print_table, show_time, timed_solve, warm_up
from sbviz.core.instance import Instance
from sbviz.core.result import Status

CASES = Path(__file__).parents[2] / "shared" / "cases.json"
TIME_LIMIT = 60
SHOWN = 5


def main() -> None:
    if not CASES.is_file():
        print("\nPublic cases: skipped, because ../shared/cases.json is absent.")
        return
    warm_up()
    runs = []
    for case in json.loads(CASES.read_text(encoding="utf-8")):
        instance = Instance.of(map(int, case["x"]), case["C"], int(case["target"]))
        seconds, result = timed_solve(instance, time_limit=TIME_LIMIT)
        is_right = result.status == (Status.SOLVED if case["solvable"] else Status.NO_SOLUTION)
        cells = [case["name"], str(instance.n), f"`{result.status}`", f"`{result.method}`"]
        runs.append((is_right and seconds < TIME_LIMIT, seconds, cells))
    runs.sort(key=lambda run: (run[0], -run[1]))
    right = sum(is_right for is_right, _, _ in runs)
    print_table(
        f"Public cases: {right} of {len(runs)} get their known answer",
        ["Slowest cases", "n", "Answer", "By", "Time"],
        ([*cells, show_time(seconds)] for _, seconds, cells in runs[: max(SHOWN, len(runs) - right)]),
    )


if __name__ == "__main__":
    main()
