"""Costs in list entries, which put every method's time on one scale."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from sbviz.core.instance import Instance
from sbviz.core.run import Run
from sbviz.core.sums import WordArithmetic
from sbviz.kernels.listing import is_mirrored
from sbviz.kernels.reachable import SumList
from sbviz.solvers.mitm import halves

NODE_COST = 14
_BITS_PER_ENTRY = 64
_LISTED_SUM_COST = 12
_SAMPLED_SUMS = 20
_PROBED_SUMS = 2**13


def mitm_cost(instance: Instance) -> int:
    return sum(listing.size for listing in halves(instance).lists) // (2 if is_mirrored(instance) else 1)


def bits_cost(instance: Instance, width: int) -> int:
    """Of `dp`, with its sums held in `width` bits."""
    return instance.n * len(instance.coefficients) * (width // _BITS_PER_ENTRY + 256)


def listed_sum_cost(instance: Instance) -> int:
    return _LISTED_SUM_COST * len(instance.coefficients)


def few_sums_cost(instance: Instance, run: Run, most: int) -> int | None:
    """Of `dp` with listed sums, from following an even sample of them. `None` if a list would pass `most`."""
    sums = SumList.start(instance, [0], 2 * _SAMPLED_SUMS * len(instance.coefficients))
    weight, total = 1, 0
    for number in sorted(instance.x, key=abs, reverse=True):
        sums = sums.extended(number, (), partial(run.spend, "reachable sums"))
        if weight * len(sums) > most:
            return None
        total += weight * len(sums) + _SAMPLED_SUMS
        stride = len(sums) // _SAMPLED_SUMS or 1
        sums, weight = replace(sums, sums=sums.sums[stride // 2 :: stride]), weight * stride
    return total * listed_sum_cost(instance)


def do_sums_repeat(instance: Instance, run: Run) -> bool:
    """Among those of the largest numbers, where `dp` begins. `few_sums_cost` cannot see this."""
    values = instance.coefficients.values
    x = sorted(instance.x, key=abs, reverse=True)[: int(math.log(_PROBED_SUMS, max(len(values), 2)))]
    arithmetic = WordArithmetic.covering(x, instance.coefficients.radius, 0, run.draws("repeated sums"))
    sums = np.sort(arithmetic.product_sums(x, [values] * len(x)))
    return bool((sums[1:] == sums[:-1]).any())
