"""What the sidebar's fields hold: the link's instance as one would type it, and any refused input."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

from sbviz.core.errors import InputError
from sbviz.core.instance import Instance
from sbviz.core.lazy import cached_property
from sbviz.core.result import Result
from sbviz.inputs.links import LABEL_PARAMETERS, Setting, read_setting
from sbviz.inputs.presets import preset
from sbviz.inputs.reader import Reading
from sbviz.inputs.typed import as_typed, has_same_amounts, numbers_as_typed
from sbviz.ui.site import PAGES
from sbviz.ui.state.message import Refusal, Refusals
from sbviz.ui.state.place import Place, Source, reading_of

_FIELDS = {"x": "numbers", "C": "coefficients", "t": "target", "seed": "seed"}


def blocking(refusals: Refusals) -> Refusals:
    """Return the refusals that concern the instance on the page. A failed Generate has changed nothing."""
    return {name: refusal for name, refusal in refusals.items() if name != "generator"}


@dataclass(frozen=True)
class Draft:
    place: Place
    setting: Setting
    """As much of the link as can be read."""
    refusals: Refusals

    @classmethod
    def of(cls, place: Place, refusals: Refusals) -> "Draft":
        """Return the draft at `place`. What cannot be read in its link counts as typed and refused."""
        with suppress(InputError):
            return cls(place, place.setting, refusals)
        example, parameters = preset(PAGES[place.page].example).instance, place.whole_parameters
        readable: dict[str, str] = {}
        unreadable: dict[str, Refusal] = {}
        for name in (name for name in (*_FIELDS, *LABEL_PARAMETERS) if name in parameters):
            try:
                read_setting(readable | {name: parameters[name]}, example)
                readable[name] = parameters[name]
            except InputError as error:
                if name in _FIELDS:
                    text = parameters[name].replace(",", ", ") if name == "x" else parameters[name]
                    unreadable[_FIELDS[name]] = Refusal(str(error), Source(text))
        return cls(place, read_setting(readable, example), {**unreadable, **refusals})

    @cached_property
    def source(self) -> Source | None:
        """The text or file that the link's numbers came from, unless they have been replaced since."""
        source = self.place.source
        return source if source and has_same_amounts(reading_of(source), self._linked_reading) else None

    @property
    def reading(self) -> Reading:
        return self._linked_reading if self.source is None else reading_of(self.source)

    @property
    def _linked_reading(self) -> Reading:
        return Reading(
            self.setting.instance.x, scale=self.setting.labels.scale, names=self.setting.labels.names
        )

    @property
    def target_text(self) -> str:
        return as_typed(self.setting.instance.target, self.setting.labels.scale)

    @property
    def texts(self) -> Mapping[str, str]:
        is_typed = self.source is not None and not self.source.file and self.reading.coefficients is None
        accepted = {
            "numbers": self.source.text if self.source and is_typed else numbers_as_typed(self.reading),
            "coefficients": self.setting.instance.coefficients.label,
            "target": self.target_text,
            "seed": str(self.setting.seed),
        }
        return {
            name: self.refusals[name].source.text if name in self.refusals else text
            for name, text in accepted.items()
        }

    @property
    def stored_result(self) -> Result | None:
        """The result in the file that this instance was uploaded from."""
        saved = self.reading
        if saved.coefficients is None:
            return None
        is_unchanged = Instance(saved.x, saved.coefficients, saved.target or 0) == self.setting.instance
        return saved.result if is_unchanged else None

    def refusing(self, name: str, refusal: Refusal) -> "Draft":
        return replace(self, refusals={**self.refusals, name: refusal})

    def accepting(self, *names: str) -> "Draft":
        return replace(self, refusals={k: v for k, v in self.refusals.items() if k not in names})
