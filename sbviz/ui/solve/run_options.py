"""The Solve page's options, as link parameters."""

from collections.abc import Mapping

from sbviz.core.errors import InputError
from sbviz.core.profile import Profile
from sbviz.core.run import DEFAULT_FAILURE_PROBABILITY, Options
from sbviz.inputs.links import Setting
from sbviz.inputs.notation import parse_integer, parse_profile
from sbviz.ui import prose
from sbviz.ui.components import controls
from sbviz.ui.server.waiting import MEMORY_LIMIT, STAGE_TIME_LIMIT
from sbviz.ui.state import link

NAMES = ("limit", "failure", "profile", "solutions", "k", "lambda", "blocks")
_TIME_LIMITS = (2, STAGE_TIME_LIMIT, 30, 60, 300)
_FAILURES = (0.5, 0.1, DEFAULT_FAILURE_PROBABILITY, 0.001, 0.0001)
_COUNTS = {
    "solutions": ("Sampling: solutions to count on", 1),
    "k": ("Equal Subset Sum: k, the 2s in a vector", 0),
    "lambda": ("Certificates: λ, the size of L and of R", 0),
    "blocks": ("Certificates: ℓ, the groups of positions", 1),
}


def read(setting: Setting) -> tuple[Options, int]:
    """Return the options, and the time limit in seconds."""
    instance = setting.instance

    def profile(text: str) -> Profile:
        parsed = Profile.of_counts(parse_profile(text), instance.coefficients)
        if parsed.n != instance.n:
            raise InputError(f"Its counts add up to {parsed.n}, and n is {instance.n}.")
        return parsed

    def count(name: str) -> int | None:
        def parse(text: str) -> int | None:
            if (value := parse_integer(text, name)) < _COUNTS[name][1]:
                raise InputError(f"Use {_COUNTS[name][1]} or more.")
            return value

        return link.read(name, parse, None)

    options = Options(
        link.one_of("failure", _FAILURES, DEFAULT_FAILURE_PROBABILITY),
        link.read("profile", profile, None),
        setting.factoring,
        *map(count, _COUNTS),
    )
    return options, link.one_of("limit", _TIME_LIMITS, 30)


def draw_for_question(methods: Mapping[str, str], method: str, time_limit: int) -> None:
    _draw_time_limit(time_limit)
    controls.menu("method", "Method", methods, method, (), 280)


def _draw_time_limit(time_limit: int) -> None:
    controls.slider("limit", "Time limit, in seconds", _TIME_LIMITS, time_limit, ("step",), 280)


def draw(options: Options, time_limit: int) -> None:
    _draw_time_limit(time_limit)
    controls.slider(
        "failure", "Chance of missing a solution", _FAILURES, options.failure_probability, ("step",), 280
    )
    controls.text(
        "profile", "Profile, if you know it", link.text("profile"), ("step",), 280, "such as -1:2, 0:2, 1:2"
    )
    for name, (label, _) in _COUNTS.items():
        controls.text(name, label, link.text(name), ("step",), 280, "chosen by the method")
    prose.aside(f"A run in the app may use {MEMORY_LIMIT // 10**6} MB. The command line has no such bound.")
