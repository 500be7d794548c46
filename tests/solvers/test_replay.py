"""A stored link must replay the same run in every release, so these values are never updated."""

import hashlib

import pytest

from sbviz.core.events import ClassOpened, SplitChosen
from sbviz.experiments.traced import Request, trace
from sbviz.inputs.presets import preset
from sbviz.solvers.ess.events import CertificatesSearched, SignsDrawn


def draws_of(key, method):
    drawn = []
    for seed in range(3):
        run = trace(Request(preset(key).instance, method, seed))
        for event in (record.event for record in run.records):
            match event:
                case ClassOpened(prime, residue):
                    drawn.append((prime, residue))
                case SplitChosen(left, _):
                    drawn.append(left)
                case SignsDrawn(signs, _):
                    drawn.append(signs)
                case CertificatesSearched():
                    drawn.append((event.blocks, event.match))
        drawn.append(run.result.solution)
    return hashlib.sha256(repr(drawn).encode()).hexdigest()[:12]


@pytest.mark.parametrize(
    ("key", "method", "digest"),
    [
        ("twelve-weights", "auto", "ee1c0e57a6c6"),
        ("twelve-weights", "unbalanced", "c0e530117649"),
        ("twelve-weights", "sampling", "0b20ff1af2f8"),
        ("twelve-weights", "representation", "b2c25a5c7ad6"),
        ("twelve-weights", "ess", "ccaf0c1b575b"),
        ("twelve-weights", "paper", "1a595751877a"),
        ("five-weights", "paper", "a5620936b638"),
        ("no-zero", "shifting", "616dfa0ef36b"),
        ("no-zero", "paper", "3d9efe761c1c"),
        ("thirty", "mitm", "380fe98c5cb3"),
        ("thirty", "representation", "15092fd383e9"),
    ],
)
def test_a_seed_replays_its_draws(key, method, digest):
    assert draws_of(key, method) == digest
