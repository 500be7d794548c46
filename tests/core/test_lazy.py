import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from sbviz.core.lazy import cached_property


@dataclass(frozen=True)
class Visitor:
    meeting: threading.Barrier

    @cached_property
    def place(self):
        return self.meeting.wait(timeout=20)


def test_two_instances_compute_at_the_same_time_and_only_once():
    meeting = threading.Barrier(2)
    visitors = [Visitor(meeting), Visitor(meeting)]
    with ThreadPoolExecutor(2) as pool:
        places = list(pool.map(lambda visitor: visitor.place, visitors))
    assert sorted(places) == [0, 1]
    assert [visitor.place for visitor in visitors] == places
