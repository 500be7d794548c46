"""Released import paths of modules that now live elsewhere."""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each gives the very same module as its new path.
MOVED = {
    "sbviz.analysis.blend_exponents": "sbviz.analysis.asymptotics.blend_exponents",
    "sbviz.analysis.blend_plan": "sbviz.analysis.plans.blend_plan",
    "sbviz.analysis.branches": "sbviz.analysis.plans.branches",
    "sbviz.analysis.certificates": "sbviz.analysis.plans.certificates",
    "sbviz.analysis.crowding": "sbviz.analysis.instance.opponent",
    "sbviz.analysis.exponents": "sbviz.analysis.asymptotics.exponents",
    "sbviz.analysis.factorings": "sbviz.analysis.asymptotics.factorings",
    "sbviz.analysis.good_pair_shapes": "sbviz.analysis.plans.good_pair_shapes",
    "sbviz.analysis.haystack": "sbviz.analysis.instance.haystack",
    "sbviz.analysis.hybrid_plan": "sbviz.analysis.plans.hybrid_plan",
    "sbviz.analysis.leaning": "sbviz.analysis.asymptotics.leaning",
    "sbviz.analysis.list_sizes": "sbviz.figures.retired.worst_list_sizes",
    "sbviz.analysis.mixing": "sbviz.analysis.instance.mixing",
    "sbviz.analysis.opponent": "sbviz.analysis.instance.opponent",
    "sbviz.analysis.optima": "sbviz.analysis.asymptotics.optima",
    "sbviz.analysis.pairs": "sbviz.analysis.instance.pairs",
    "sbviz.analysis.profiles": "sbviz.analysis.plans.profiles",
    "sbviz.analysis.residues": "sbviz.analysis.instance.residues",
    "sbviz.analysis.sides": "sbviz.analysis.instance.sides",
    "sbviz.analysis.solutions": "sbviz.analysis.instance.solutions",
    "sbviz.analysis.splits": "sbviz.analysis.plans.splits",
    "sbviz.analysis.sum_histogram": "sbviz.analysis.instance.sum_histogram",
    "sbviz.analysis.sum_spread": "sbviz.analysis.instance.sum_histogram",
    "sbviz.analysis.sweep_sizes": "sbviz.analysis.plans.sweep_sizes",
    "sbviz.analysis.vectors": "sbviz.analysis.instance.vectors",
    "sbviz.analysis.walk": "sbviz.analysis.instance.walk",
    "sbviz.analysis.weights": "sbviz.analysis.plans.weights",
    "sbviz.figures.anatomy": "sbviz.figures.glossary.anatomy",
    "sbviz.figures.areas": "sbviz.figures.drawing.areas",
    "sbviz.figures.axes": "sbviz.figures.drawing.axes",
    "sbviz.figures.bars": "sbviz.figures.drawing.bars",
    "sbviz.figures.buckets": "sbviz.figures.residues.buckets",
    "sbviz.figures.canvas": "sbviz.figures.drawing.canvas",
    "sbviz.figures.caps": "sbviz.figures.solve.weight_caps",
    "sbviz.figures.charts": "sbviz.figures.drawing.charts",
    "sbviz.figures.clock": "sbviz.figures.residues.clock",
    "sbviz.figures.contenders": "sbviz.figures.race.contenders",
    "sbviz.figures.cover": "sbviz.figures.certificates.cover",
    "sbviz.figures.crowded_sum": "sbviz.figures.certificates.crowded_sum",
    "sbviz.figures.crowding": "sbviz.figures.mixing.either_way",
    "sbviz.figures.figure": "sbviz.figures.drawing.figure",
    "sbviz.figures.flow": "sbviz.figures.balance.flow",
    "sbviz.figures.haystack": "sbviz.figures.residues.haystack",
    "sbviz.figures.histogram": "sbviz.figures.residues.histogram",
    "sbviz.figures.lists": "sbviz.figures.drawing.lists",
    "sbviz.figures.marks": "sbviz.figures.drawing.marks",
    "sbviz.figures.opening": "sbviz.figures.solve.first_guesses",
    "sbviz.figures.outlook": "sbviz.figures.race.as_printed",
    "sbviz.figures.piles": "sbviz.figures.meet.piles",
    "sbviz.figures.primes": "sbviz.figures.residues.primes",
    "sbviz.figures.profile_race": "sbviz.figures.race.by_profile",
    "sbviz.figures.puzzles": "sbviz.figures.balance.puzzles",
    "sbviz.figures.real_n": "sbviz.figures.runtimes.real_n",
    "sbviz.figures.reduction": "sbviz.figures.factorings.reduction",
    "sbviz.figures.residue_table": "sbviz.figures.residues.table",
    "sbviz.figures.results": "sbviz.figures.balance.results",
    "sbviz.figures.sampling": "sbviz.figures.mixing.sampling",
    "sbviz.figures.search_tree": "sbviz.figures.solve.search_tree",
    "sbviz.figures.short_lists": "sbviz.figures.meet.short_lists",
    "sbviz.figures.states": "sbviz.figures.solve.run_states",
    "sbviz.figures.sum_counts": "sbviz.figures.solve.sum_counts",
    "sbviz.figures.tally": "sbviz.figures.drawing.tally",
    "sbviz.figures.theme": "sbviz.figures.drawing.theme",
    "sbviz.figures.tradeoffs": "sbviz.figures.runtimes.tradeoffs",
    "sbviz.figures.two_routes": "sbviz.figures.runtimes.two_routes",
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
    "sbviz.kernels.block_lists": "sbviz.solvers.questions.block_lists",
    "sbviz.kernels.crowding": "sbviz.kernels.bad_primes",
    "sbviz.kernels.piece_matching": "sbviz.solvers.questions.piece_matching",
    "sbviz.kernels.pieces": "sbviz.solvers.questions.pieces",
    "sbviz.kernels.shapes": "sbviz.solvers.questions.shapes",
    "sbviz.kernels.spread": "sbviz.solvers.questions.sum_ranges",
    "sbviz.kernels.sum_ranges": "sbviz.solvers.questions.sum_ranges",
    "sbviz.kernels.sum_table": "sbviz.solvers.questions.sum_table",
    "sbviz.solvers.auto.lattice_turns": "sbviz.solvers.auto.enumeration_turns",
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
    "sbviz.ui.answer": "sbviz.ui.solve.answer",
    "sbviz.ui.asking": "sbviz.ui.solve.asking",
    "sbviz.ui.calls": "sbviz.ui.server.calls",
    "sbviz.ui.card": "sbviz.ui.lesson",
    "sbviz.ui.challenge": "sbviz.ui.lesson.challenge",
    "sbviz.ui.controls": "sbviz.ui.components.controls",
    "sbviz.ui.dial": "sbviz.ui.components.dial",
    "sbviz.ui.editor": "sbviz.ui.sidebar.editor",
    "sbviz.ui.figure_cache": "sbviz.ui.server.figure_cache",
    "sbviz.ui.jobs": "sbviz.ui.server.jobs",
    "sbviz.ui.launch": "sbviz.ui.server.launch",
    "sbviz.ui.link": "sbviz.ui.state.link",
    "sbviz.ui.memory": "sbviz.ui.server.memory",
    "sbviz.ui.parsed_table": "sbviz.ui.sidebar.parsed_table",
    "sbviz.ui.picture": "sbviz.ui.components.picture",
    "sbviz.ui.player": "sbviz.ui.components.player",
    "sbviz.ui.quiz": "sbviz.ui.lesson.quiz",
    "sbviz.ui.run_options": "sbviz.ui.solve.run_options",
    "sbviz.ui.waiting": "sbviz.ui.server.waiting",
    "sbviz.ui.worker": "sbviz.ui.server.worker",
}

# Modules whose names now lie in several places, or whose path a folder has taken.
SPLIT = {
    "sbviz.figures.bounds": ("sbviz.figures.runtimes.bounds", "sbviz.figures.retired.list_sizes"),
    "sbviz.figures.certificates": ("sbviz.figures.certificates.matches", "sbviz.figures.retired.checks"),
    "sbviz.figures.factorings": ("sbviz.figures.factorings.grid",),
    "sbviz.figures.meet": ("sbviz.figures.meet.pointers",),
    "sbviz.figures.mixing": ("sbviz.figures.mixing.collisions",),
    "sbviz.figures.pairs": ("sbviz.figures.pairs.columns",),
    "sbviz.figures.profiles": ("sbviz.figures.solve.profile_bars", "sbviz.figures.retired.profile_cost"),
    "sbviz.figures.race": ("sbviz.figures.race.growth",),
    "sbviz.figures.residues": ("sbviz.figures.residues.classes", "sbviz.figures.retired.prime_choice"),
    "sbviz.figures.scale": ("sbviz.figures.balance.scale", "sbviz.figures.retired.plain_scale"),
    "sbviz.lessons.stops_basics": tuple(
        f"sbviz.lessons.chapters.{name}" for name in ("kinds", "barrier", "needles", "every_input")
    ),
    "sbviz.lessons.stops_results": tuple(
        f"sbviz.lessons.chapters.{name}" for name in ("no_zero", "twos", "results")
    ),
}


def former_names(path: str) -> Callable[[str], Any]:
    """A module's `__getattr__`, which finds the names that `path` had before it was split."""

    def find(name: str) -> Any:
        if name == "__all__" or not name.startswith("_"):
            names = {key: value for part in SPLIT[path] for key, value in vars(import_module(part)).items()}
            names["__all__"] = [key for key in names if not key.startswith("_")]
            if name in names:
                return names[name]
        raise AttributeError(f"module {path!r} has no attribute {name!r}")

    return find


class MovedModules(MetaPathFinder, Loader):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return ModuleSpec(fullname, self) if fullname in MOVED or fullname in SPLIT else None

    def exec_module(self, module: ModuleType) -> None:
        if module.__name__ in SPLIT:
            vars(module)["__getattr__"] = former_names(module.__name__)
        else:
            # An import returns whatever stands in sys.modules once its loader has run.
            sys.modules[module.__name__] = import_module(MOVED[module.__name__])


def keep_old_paths() -> None:
    sys.meta_path.append(MovedModules())
