"""How far rounding can move the search, bounded before it starts.

**Exact facts.** Scale the box to y in [−1, 1]ⁿ. Row k of the exact matrix D is a dual vector with
|D_k|₁ = 1, and on the coset it takes only the values v_k = offset_k + u·stride_k, for integers u. The
search visits only |v_k| ≤ 1, which holds in the box. Choosing every u chooses one point of the coset.

**What is stored.** Q (`axes`) and the lower triangle G (`triangle`) are floats with D ≈ G·Q and Q nearly
orthogonal. Nothing is assumed of how they were made: their faults are measured here. Put z = Q·y.
Let ε be the unit roundoff and γ = (n + 16)·ε·1.01, which bounds the relative error of a sum of n products
in any order, with or without fused operations, and of a dozen more operations. Let Z = 1.25·√n.

1. With θ ≥ ‖Q·Qᵀ − I‖₂, every point of the box has |z|₂ ≤ √(n·(1 + θ)).
2. The search computes ẑ_k = (v_k − Σ_{j<k} G_kj·ẑ_j) / G_kk. While |ẑ|₂ ≤ Z, rounding leaves
   |(G·ẑ)_k − v_k| ≤ γ·(1 + Z·|G_k|₂). For |y|₂ ≤ Z, also |v_k − (G·z)_k| ≤ Z·|D_k − (G·Q)_k|₂.
   Call the sum of these two bounds η_k. Then |G·(ẑ − z)| ≤ η in each row.
3. For any H with r = ‖I − H·G‖₂ < 1, G⁻¹ = (H·G)⁻¹·H. So |ẑ − z|₂ ≤ δ = ‖|H|·η‖₂ / (1 − r). As G is a
   triangle, this holds for the first k coordinates by themselves, and by induction on k, |ẑ|₂ stays at
   most R = √(n·(1 + θ)) + δ ≤ Z on the path to a solution.
4. **The ball.** On that path, therefore, ẑ_k² ≤ R² − Σ_{j<k} ẑ_j², and v_k is within G_kk·|ẑ_k| + η_k of
   the computed Σ_{j<k} G_kj·ẑ_j. The search allows a second η_k for rounding the ends of that range.
5. **Hölder's cut.** Let a be ẑ so far, padded with zeros. Then a·z = (Qᵀa)·y ≤ |Qᵀa|₁, and
   a·z ≥ |a|₂² − δ·|a|₂. Computing |Qᵀa|₁ errs by at most 3·n·γ·|a|₂. So on that path |a|₂² exceeds the
   computed |Qᵀa|₁ by at most (δ + 3·n·γ)·R, and only a node that exceeds it by more is cut.
6. **Leaves.** Step 4 keeps any leaf to |ẑ|₂ ≤ R + 3·δ, and so to |y|₂ ≤ Z. The computed Qᵀẑ is within
   λ = 1.01·δ + (θ + 2·γ)·Z of y in each coordinate. Digits are 2 / span apart in y, so if span·λ ≤ ½,
   rounding gives the leaf's digits exactly. They are then checked in integers.

Sums of squares, ranges and the bounds themselves are computed in doubles. Their own rounding, under 2⁻⁴⁰ of
each value, and any underflow are covered by `_PAD` and by the terms in γ for doubles.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from sbviz.solvers.enumeration.blocks import Floats

_PAD = 1 + 2**-20
# Keeps R under Z, and the tree within a few tenths of its size in exact arithmetic.
_MAX_DRIFT = 0.02
_MAX_FAULT = 2**-10


@dataclass(frozen=True)
class Margin:
    radius: float
    """R, of step 3."""
    reach: NDArray[np.float64]
    """2·η, of step 4."""
    slack: float
    """The excess that step 5 allows."""
    drift: float
    """δ, of step 3."""


def proved_margin(dual: NDArray[np.float64], triangle: Floats, axes: Floats, span: int) -> Margin | None:
    """`None` if the precision of `axes` is too low. `dual` is D, correctly rounded."""
    n = len(dual)
    gamma, fine = _gamma(n, float(np.finfo(axes.dtype).eps)), _gamma(n, float(np.finfo(np.float64).eps))
    if not (np.isfinite(triangle).all() and (triangle.diagonal() > 2**-60).all()):
        return None
    G, Q, identity, Z = triangle.astype(np.float64), axes.astype(np.float64), np.eye(n), 1.25 * math.sqrt(n)

    def fault(left: Floats, right: Floats, wanted: Floats) -> Floats:
        """At least |left·right − wanted|, entry by entry."""
        bound: Floats = np.abs(left @ right - wanted) + fine * (np.abs(left) @ np.abs(right) + np.abs(wanted))
        return _PAD * bound

    H = np.linalg.inv(G)
    theta, r = float(np.linalg.norm(fault(Q, Q.T, identity))), float(np.linalg.norm(fault(H, G, identity)))
    if not (theta <= _MAX_FAULT and r <= _MAX_FAULT):
        return None
    eta = gamma * (1 + Z * np.linalg.norm(G, axis=1)) + Z * np.linalg.norm(fault(G, Q, dual), axis=1)
    delta = _PAD * float(np.linalg.norm(np.abs(H) @ eta)) / (1 - r)
    if not (delta <= _MAX_DRIFT and span * (1.01 * delta + (theta + 2 * gamma) * Z) <= 0.5):
        return None
    radius = _PAD * (math.sqrt(n * (1 + theta)) + delta)
    return Margin(radius, 2 * eta, _PAD * (delta + 3 * n * gamma) * radius + _PAD - 1, delta)


def _gamma(n: int, spacing: float) -> float:
    """The unit roundoff is half the spacing of the floats above 1."""
    return 1.01 * (n + 16) * spacing / 2
