"""The link parameters that all pages share. Links are stored for ever: add to these, never change them."""

import csv
import io
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from urllib.parse import urlencode

from sbviz.core.coefficients import CoefficientSet, Factoring
from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.core.labels import UNLABELLED, Labels
from sbviz.inputs.notation import parse_coefficients, parse_integer, parse_integer_list

# Common proxies refuse a request line past 8 kB, and a browser spells each comma with three characters.
MAX_LINK_LENGTH = 6_000
LABEL_PARAMETERS = ("scale", "names")
SETTING_PARAMETERS = ("x", "C", "t", "seed", "C1", "C2", *LABEL_PARAMETERS)


def link_value(values: Iterable[int]) -> str:
    return ",".join(map(str, values))


@dataclass(frozen=True)
class Setting:
    """What runs through all pages."""

    instance: Instance
    seed: int = 0
    factoring: Factoring | None = None
    """The visitor's own choice, if any."""
    labels: Labels = UNLABELLED

    @property
    def parameters(self) -> dict[str, str]:
        lists = {"x": self.instance.x, "C": self.instance.coefficients.values}
        if self.instance.target:
            lists["t"] = (self.instance.target,)
        lists["seed"] = (self.seed,)
        if self.factoring is not None:
            lists |= {"C1": self.factoring.first, "C2": self.factoring.second}
        if self.labels.scale > 1:
            lists["scale"] = (self.labels.scale,)
        names = {"names": _joined(self.labels.names)} if self.labels.names else {}
        return {name: link_value(values) for name, values in lists.items()} | names

    @property
    def fits_in_a_link(self) -> bool:
        return len(urlencode(self.parameters)) <= MAX_LINK_LENGTH


def read_setting(parameters: Mapping[str, str], example: Instance) -> Setting:
    """A link without `x` shows `example`. With `x`, C defaults to [-1:1] and `t` and `seed` to 0.

    >>> read_setting({"x": "3,5,8", "seed": "7"}, example=None).parameters
    {'x': '3,5,8', 'C': '-1,0,1', 'seed': '7'}
    """
    if "x" in parameters:
        example = Instance.of(parse_integer_list(parameters["x"], "x"), CoefficientSet.interval(1))
    instance = Instance(
        example.x,
        parse_coefficients(parameters["C"]) if "C" in parameters else example.coefficients,
        parse_integer(parameters["t"], "The target t") if "t" in parameters else example.target,
    )
    factoring = None
    if "C1" in parameters or "C2" in parameters:
        factoring = Factoring.of(
            *(parse_integer_list(parameters.get(name, ""), name) for name in ("C1", "C2"))
        )
        factoring.check(instance.coefficients)
    scale = parse_integer(parameters.get("scale", "1"), "The scale")
    labels = Labels.of(instance.n, _split(parameters.get("names", "")), scale)
    return Setting(instance, parse_integer(parameters.get("seed", "0"), "The seed"), factoring, labels)


def _joined(names: Iterable[str]) -> str:
    """One line of CSV, so that a name may hold commas and quotes."""
    line = io.StringIO()
    csv.writer(line, lineterminator="").writerow(names)
    return line.getvalue()


def _split(names: str) -> list[str]:
    try:
        return next(csv.reader([names], strict=True))
    except csv.Error:
        raise InputError(
            'The names cannot be read. Separate them by commas, as in rent,"tax, late".'
        ) from None
