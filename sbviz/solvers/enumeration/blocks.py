"""Matrix products that stay on one thread."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating]

# BLAS gives a larger product to threads of its own, which wait milliseconds for a busy core.
_BLOCK = 64


def product(rows: Floats, right: Floats) -> Floats:
    """`rows @ right`, a few rows at a time."""
    whole = len(rows) // _BLOCK * _BLOCK
    if whole <= _BLOCK or not rows.size:
        return rows @ right
    result = np.empty((len(rows), *right.shape[1:]), dtype=rows.dtype)
    blocks = result[:whole].reshape(-1, _BLOCK, *right.shape[1:])
    np.matmul(rows[:whole].reshape(-1, _BLOCK, rows.shape[1]), right, out=blocks)
    np.matmul(rows[whole:], right, out=result[whole:])
    return result
