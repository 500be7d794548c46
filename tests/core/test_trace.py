import pytest

from sbviz.core.events import ClassOpened, Finished, RoundFailed, RoundsFolded, RoundStarted
from sbviz.core.run import Run
from sbviz.core.trace import Recorder, Tracer


def play(tracer, methods, build=lambda: ClassOpened(5, 0), notes=1):
    """One round for each method. All but the last fail."""
    run = Run(tracer=tracer)
    for number, method in enumerate(methods, 1):
        run.start_round(method)
        run.spend("lists", 10)
        for _ in range(notes):
            run.note(build)
        if number < len(methods):
            run.fail_round("No match.")
    tracer.finish(result := run.solved(methods[-1], (1,)))
    return result


def test_the_default_tracer_builds_nothing():
    assert play(Tracer(), "aaa", build=lambda: pytest.fail("An event was built.")).work == 30


def test_later_failures_fold_and_the_last_round_is_kept():
    result = play(recorder := Recorder(failed_rounds=1), "a" * 50)
    assert [(record.event, record.work) for record in recorder.records] == [
        (RoundStarted("a", 1), 0),
        (ClassOpened(5, 0), 10),
        (RoundFailed("No match."), 10),
        (RoundsFolded(48), 490),
        (RoundStarted("a", 50), 490),
        (ClassOpened(5, 0), 500),
        (Finished(result), 500),
    ]


def test_folded_rounds_build_nothing_and_each_method_shows_its_own_failures():
    built = []
    play(recorder := Recorder(failed_rounds=1), "aaabbb", build=lambda: built.append(1) or ClassOpened(5, 0))
    assert [event.number for event in recorder.all(RoundStarted)] == [1, 4, 6]
    assert len(built) == 3 and recorder.last(RoundsFolded) == RoundsFolded(1)


def test_the_record_is_bounded_and_accounts_for_every_round():
    play(recorder := Recorder(failed_rounds=10**6, limit=20), "a" * 300, notes=50)
    folded = sum(event.count for event in recorder.all(RoundsFolded))
    assert len(recorder.records) <= 3 * 20 + 3 and recorder.dropped > 0
    assert folded + len(recorder.all(RoundStarted)) == 300 and isinstance(recorder.events[-1], Finished)


def test_events_outside_rounds_are_bounded_too():
    recorder = Recorder(limit=5)
    for _ in range(8):
        recorder.note(lambda: ClassOpened(5, 0), 0)
    assert (len(recorder.records), recorder.dropped, recorder.last(Finished)) == (5, 3, None)


def test_an_unfinished_round_counts_as_failed():
    recorder = Recorder()
    recorder.start_round("a", 0)
    recorder.start_round("a", 1)
    assert "cut short" in recorder.last(RoundFailed).reason
