"""Trying every vector."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from sbviz.core.events import Event
from sbviz.core.instance import Instance
from sbviz.core.integers import Vector, counted
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic, product_vector
from sbviz.kernels.listing import Listing
from sbviz.solvers.methods import Method

NAME = "brute"
_BLOCK_SIZE = 2**15


@dataclass(frozen=True)
class VectorsTried(Event):
    """Vectors are tried in lexicographic order."""

    count: int
    total: int


def brute(instance: Instance, run: Run) -> Result:
    """Work |C|ⁿ."""
    vectors = Listing.of(instance, [instance.coefficients.values] * instance.n)
    solution, tried = _first_solution(instance, run, vectors)
    run.note(lambda: VectorsTried(tried, vectors.size))
    if solution is None:
        return run.no_solution(NAME, f"Trying {counted(tried, 'vector')}, all there are, gave no solution.")
    return run.solved(
        NAME, solution, f"Trying vectors in order gave a solution after {counted(tried, 'vector')}."
    )


def _first_solution(instance: Instance, run: Run, vectors: Listing) -> tuple[Vector | None, int]:
    """Tests one block at a time: all the vectors that begin alike."""
    cut = vectors.cut(min(_BLOCK_SIZE, run.budget.memory_limit // 256))
    starts, ends = vectors.choices[:cut], vectors.choices[cut:]
    arithmetic = WordArithmetic.covering(
        instance.x, instance.coefficients.radius, instance.target, run.draws("word modulus")
    )
    block = arithmetic.product_sums(instance.x[cut:], ends)
    words = [arithmetic.word(number) for number in instance.x[:cut]]
    word_of = {z: arithmetic.word(z) for z in instance.coefficients}
    tried = 0
    for start in product(*starts):
        needed = instance.target - sum(word_of[z] * word for z, word in zip(start, words, strict=True))
        for index in np.flatnonzero(block == arithmetic.word(needed)).tolist():
            if instance.is_solution(vector := start + product_vector(index, ends)):
                run.spend("vectors", index + 1)
                return vector, tried + index + 1
        tried += len(block)
        run.fraction = tried / vectors.size
        run.spend("vectors", len(block))
    return None, tried


METHOD = Method(NAME, "Tries every vector.", brute)
