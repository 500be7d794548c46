"""Solvers for Subset Balancing: find a nonzero c in Cⁿ with c·x = 0."""

from sbviz.core.errors import InputError
from sbviz.core.result import Result
from sbviz.moved import keep_old_paths
from sbviz.solvers.dispatch import solve

__all__ = ["InputError", "Result", "solve"]

keep_old_paths()
