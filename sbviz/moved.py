"""Released import paths of modules that now live elsewhere. Each gives the same module as its new path."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "sbviz.inputs.cells": "sbviz.inputs.reader.cells",
    "sbviz.inputs.context": "sbviz.inputs.reader.context",
    "sbviz.inputs.decoding": "sbviz.inputs.reader.decoding",
    "sbviz.inputs.documents": "sbviz.inputs.reader.documents",
    "sbviz.inputs.labels": "sbviz.inputs.reader.labels",
    "sbviz.inputs.layout": "sbviz.inputs.reader.layout",
    "sbviz.inputs.marks": "sbviz.inputs.reader.marks",
    "sbviz.inputs.numerals": "sbviz.inputs.reader.numerals",
    "sbviz.inputs.splitting": "sbviz.inputs.reader.splitting",
    "sbviz.inputs.statements": "sbviz.inputs.reader.statements",
    "sbviz.inputs.tables": "sbviz.inputs.reader.tables",
    "sbviz.inputs.workbook": "sbviz.inputs.reader.workbook",
    "sbviz.solvers.buckets": "sbviz.kernels.buckets",
    "sbviz.solvers.certificate_families": "sbviz.solvers.compatibility.families",
    "sbviz.solvers.certify": "sbviz.solvers.compatibility.certify",
    "sbviz.solvers.differencing": "sbviz.solvers.auto.differencing",
    "sbviz.solvers.ess_events": "sbviz.solvers.ess.events",
    "sbviz.solvers.ess_lists": "sbviz.experiments.ess_lists",
    "sbviz.solvers.ess_scene": "sbviz.experiments.certificate_scene",
    "sbviz.solvers.lattice_worker": "sbviz.solvers.lattice.worker",
    "sbviz.solvers.layout": "sbviz.kernels.layout",
    "sbviz.solvers.listing": "sbviz.kernels.listing",
    "sbviz.solvers.matching": "sbviz.kernels.matching",
    "sbviz.solvers.profile_lists": "sbviz.kernels.profile_lists",
    "sbviz.solvers.race": "sbviz.experiments.race",
    "sbviz.solvers.reachable": "sbviz.kernels.reachable",
    "sbviz.solvers.reduction": "sbviz.solvers.auto.reduction",
    "sbviz.solvers.repetition": "sbviz.kernels.repetition",
    "sbviz.solvers.rounds": "sbviz.kernels.rounds",
    "sbviz.solvers.shaped_classes": "sbviz.solvers.ess.shaped_classes",
    "sbviz.solvers.short_sweep": "sbviz.solvers.auto.short_sweep",
    "sbviz.solvers.shortcuts": "sbviz.solvers.auto.shortcuts",
    "sbviz.solvers.split_round": "sbviz.kernels.split_round",
    "sbviz.solvers.sweep": "sbviz.kernels.sweep",
    "sbviz.solvers.traced": "sbviz.experiments.traced",
    "sbviz.solvers.workers": "sbviz.kernels.threads",
}


class MovedModules(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        # An import returns whatever stands in sys.modules once its loader has run.
        sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def keep_old_paths() -> None:
    sys.meta_path.append(MovedModules())
