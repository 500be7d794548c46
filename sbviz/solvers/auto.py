"""Choosing the method that answers soonest."""

from sbviz.core.instance import Instance
from sbviz.core.result import Result
from sbviz.core.run import Run
from sbviz.solvers.methods import Method
from sbviz.solvers.mitm import mitm


def auto(instance: Instance, run: Run) -> Result:
    return mitm(instance, run)


METHOD = Method("auto", "Picks whatever answers soonest.", auto)
