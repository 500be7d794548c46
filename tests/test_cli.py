import io
import json
import os
import signal
import subprocess
import sys

import pytest

from sbviz import cli, console
from sbviz.core.instance import Instance
from sbviz.core.labels import Labels
from sbviz.core.question import Question
from sbviz.core.result import Result, Status
from sbviz.inputs.reader import read_file
from sbviz.report import as_json
from tests.oracle import all_solutions

SIX = "47 57 6 14 60 55"
# No solution, and 3²⁶ vectors for brute force to try.
ENDLESS = " ".join(str(2**i) for i in range(26))


@pytest.fixture
def run(monkeypatch, capsys):
    def run(text, *arguments, file="-"):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        try:
            code = cli.main(["solve", str(file), *arguments])
        except SystemExit as stop:
            code = stop.code
        return code, *capsys.readouterr()

    return run


@pytest.mark.parametrize("flags", [["-C=-1,0,1"], ["-C", "-1,0,1"], ["-C", "[-1:1]"], ["-C", "ess"]])
def test_json_output(run, flags):
    code, out, _ = run(SIX, *flags, "--json")
    answer = json.loads(out)
    assert (code, answer["status"], answer["x"], answer["target"]) == (0, "solved", SIX.split(), "0")
    assert tuple(answer["solution"]) in all_solutions([*map(int, SIX.split())], (-1, 0, 1))
    assert isinstance(answer["work"], int) and answer["method"]


def test_text_output_shows_the_equation(run):
    code, out, _ = run("10 -3", "-C", "+-2", "--target", "-16", "--method", "mitm", "--seed", "-4")
    assert code == 0 and "solution: -1, 2\ncheck:    - 10 + 2*(-3) = -16\n" in out


def test_a_decimal_target_is_scaled_and_notes_go_to_stderr(run):
    _, out, err = run("price\n2.15\n3.5\ntarget = 1", "-C", "subset-sum", "--target", "5.65", "--json")
    assert (json.loads(out)["target"], json.loads(out)["solution"]) == ("565", [1, 1])
    assert "by 100" in err and "price" in err


@pytest.mark.parametrize(
    ("text", "flags", "code", "status"),
    [
        ("1 2 4", [], 0, "no_solution"),
        (ENDLESS, ["--method", "brute", "--time-limit", "0.05"], 3, "not_found"),
        (ENDLESS, ["--method", "mitm", "--memory-limit", "0.0001"], 3, "not_found"),
    ],
)
def test_exit_codes_tell_proof_from_giving_up(run, text, flags, code, status):
    actual, out, _ = run(text, "-C", "ess", "--json", *flags)
    assert (actual, json.loads(out)["status"]) == (code, status)


@pytest.mark.parametrize(
    ("text", "flags", "named"),
    [
        ("47, 5x7", ["-C", "ess"], "5x7"),
        ("kg,cost\n4,7\n5,8", ["-C", "ess"], "--column cost"),
        ("12\n1,691", ["-C", "ess"], "--commas thousands"),
        (SIX, [], "-C"),
        (SIX, ["-C", "ess", "--method", "magic"], "magic"),
        (SIX, ["-C", "ess", "--seed", "x"], "--seed"),
        (SIX, ["-C", "ess", "--time-limit", "nan"], "--time-limit"),
        (SIX, ["-C", "ess", "--failure-probability", "1"], "--failure-probability"),
        (SIX, ["-C", "ess", "--profile", "-1:1,1:1"], "n = 6"),
        (SIX, ["-C", "+-3", "--factoring", "0,1+1,2"], "misses"),
        (SIX, ["-C", "ess", "--items", "two"], "A..B"),
        (SIX, ["-C", "ess", "--items", "-1..2"], "0 or more"),
        (SIX, ["-C", "ess", "--max-solutions", "0"], "--max-solutions"),
        (SIX, ["-C", "ess", "--count", "--method", "ess"], "Use auto"),
        (SIX, ["-C", "ess", "--save", "no/such/folder.json"], "folder"),
    ],
)
def test_bad_input_exits_2_and_names_the_cause(run, text, flags, named):
    code, out, err = run(text, *flags)
    assert (code, out) == (2, "") and named in err


BILLS = "item,amount\ntea,21.55\njam,63.00\nrye,40.00\noil,23.00\n"


@pytest.mark.parametrize(
    ("flags", "added"),
    [
        (["--count"], {"count": "2", "count_is_exact": True, "complete": True}),
        (["--all", "--items", "3..4"], {"solutions": [[1, 0, 1, 1]], "complete": True}),
        (["--max-solutions", "1", "--items", "2"], {"solutions": [[1, 1, 0, 0]], "complete": True}),
        (["--fewest"], {"optimal": True}),
        (["--closest", "--items", "1"], {"closest": [0, 1, 0, 0], "difference": "-2155", "optimal": True}),
        (["--closest", "--items", "2"], {"closest": [1, 1, 0, 0], "difference": "0", "optimal": True}),
        (["--items", "3"], {}),
    ],
)
def test_each_question_adds_its_own_keys(run, flags, added):
    code, out, _ = run(BILLS, "-C", "subset-sum", "--target", "84.55", "--json", *flags)
    answer = json.loads(out)
    assert (code, answer["names"], answer["scale"]) == (0, ["tea", "jam", "rye", "oil"], "100")
    assert dict(list(answer.items())[9:]) == added


def test_a_terminal_gets_a_short_list_and_last_how_to_get_more(run, monkeypatch):
    def listed(*flags, text="1..10"):
        _, out, err = run(text, "-C", "ess", "--all", *flags)
        return out.partition("\n\n")[2].count("\n"), "--max-solutions" in err.splitlines()[-1]

    whole = len(all_solutions(range(1, 9), (-1, 0, 1)))
    assert whole > 100 and listed(text="1..8") == (whole, False)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert listed() == (100, True)
    assert listed("--max-solutions", "150") == (150, False)
    assert listed(text="1 2 3") == (2, False)
    assert len(json.loads(run("1..8", "-C", "ess", "--all", "--json")[1])["solutions"]) == whole


def test_a_count_of_any_length_is_printed():
    result = Result(Status.SOLVED, (1,), "dp", 1, count=10**5000, count_is_exact=True)
    answer = as_json(Instance.of([0], [1]), Labels(), Question(count=True), result)
    assert json.loads(answer)["count"] == "1" + "0" * 5000


def test_text_answers_in_the_files_names_and_decimals(run):
    out = run(BILLS, "-C", "subset-sum", "--target", "84.55", "--fewest")[1]
    assert "21.55 + 63.00 = 84.55" in out and "Chosen\n  21.55  tea\n  63.00  jam\n  84.55  (total)" in out
    assert "tea; rye; oil" in run(BILLS, "-C", "subset-sum", "--target", "84.55", "--all")[1]
    assert "--closest" in run(BILLS, "-C", "partition")[2]
    assert "off by:   1.00" in run(BILLS, "-C", "subset-sum", "--target", "39", "--closest")[1]
    assert "empty set" in run(BILLS, "-C", "subset-sum")[2]


def test_a_saved_file_keeps_names_and_decimals_and_claims_no_more_than_was_proved(run, tmp_path):
    path = tmp_path / "bills.json"
    run(BILLS, "-C", "subset-sum", "--target", "84.55", "--items", "1", "--save", str(path))
    saved = read_file(path.read_bytes(), path.name)
    assert (saved.result, saved.view) == (None, {"page": "solve", "ask": "items", "items": "1"})
    assert "  61.55  (total)" in run("", "--target", "61.55", file=path)[1]


def test_options_reach_the_solver(run, monkeypatch):
    seen, solve = {}, cli.solve
    monkeypatch.setattr(cli, "solve", lambda *given, **named: seen.update(named) or solve(*given, **named))
    flags = ["--profile", "-3:3,2:3", "--factoring", "-3,-2,1,2+0,1", "--failure-probability", "0.5"]
    run(SIX, "-C", "±3", "--memory-limit", "50", *flags)
    assert (seen["profile"], seen["factoring"].second) == ({-3: 3, 2: 3}, (0, 1))
    assert (seen["memory_limit"], seen["failure_probability"]) == (50 * 10**6, 0.5)


def test_a_saved_file_needs_no_flags_and_is_never_overwritten_by_itself(run, tmp_path):
    path = tmp_path / "run.json"
    assert run("", file=path)[0] == 2
    first = run(SIX, "-C", "±2", "--target", "7", "--seed", "5", "--json", "--save", str(path))
    saved = read_file(path.read_bytes(), path.name)
    assert (saved.seed, list(saved.result.solution)) == (5, json.loads(first[1])["solution"])
    assert run("", "--json", file=path) == first
    assert run("", "--save", str(path), file=path)[0] == 2


def test_a_terminal_shows_progress_and_ctrl_c_gives_up_cleanly(run, monkeypatch):
    say = console.say

    def interrupt_at_first_progress(text, **options):
        say(text, **options)
        if text.startswith("\r") and "work" in text:
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    monkeypatch.setattr(console, "say", interrupt_at_first_progress)
    before = signal.getsignal(signal.SIGINT)
    code, out, err = run(ENDLESS, "-C", "ess", "--method", "brute", "--time-limit", "30", "--json")
    assert (code, json.loads(out)["status"]) == (3, "not_found") and "stopped" in json.loads(out)["reason"]
    assert "work" in err and signal.getsignal(signal.SIGINT) == before


def test_a_bug_is_reported_without_a_traceback(run, monkeypatch):
    monkeypatch.setattr(cli, "solve", lambda *_, **__: 1 / 0)
    code, _, err = run(SIX, "-C", "ess")
    assert code == 1 and "Internal error" in err


def test_version_is_that_of_the_installed_package(monkeypatch, capsys):
    monkeypatch.setattr(cli.metadata, "version", {"sbviz": "7.8.9"}.get)
    with pytest.raises(SystemExit) as stop:
        cli.main(["--version"])
    assert (stop.value.code, capsys.readouterr().out) == (0, "sbviz 7.8.9\n")


def test_no_command_launches_the_app(monkeypatch):
    calls = []
    monkeypatch.setattr(
        "sbviz.ui.server.launch.launch", lambda *given, opens_browser: calls.append(given) or 7
    )
    assert cli.main([]) == cli.main(["--host", "localhost", "--port", "8600"]) == 7
    assert calls == [("127.0.0.1", None), ("localhost", 8600)]


@pytest.mark.parametrize(
    ("platform", "flag"), [("linux", "--column 'R&D cost'"), ("win32", '--column "R&D cost"')]
)
def test_a_suggested_flag_is_quoted_for_the_users_shell(run, monkeypatch, platform, flag):
    monkeypatch.setattr(sys, "platform", platform)
    err = run("kg,R&D cost\n4,7\n5,8", "-C", "ess")[2]
    assert flag in err and "--column kg " in err


def test_python_dash_m_on_an_ascii_console():
    done = subprocess.run(
        [sys.executable, "-m", "sbviz", "solve", "-", "-C", "ess"],
        input="重さ\n−3\n3".encode(),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "ascii"},
    )
    assert done.returncode == 0 and b"solved" in done.stdout and b"[-1:1]" in done.stderr
