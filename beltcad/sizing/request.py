"""A request is what the engineer asks for. Whatever is given is pinned; whatever is left out is searched for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from beltcad.calculation.check import SAME_LENGTH
from beltcad.catalog.stock_wheels.catalogue import SHIPPED, WheelCatalogue
from beltcad.common import limits
from beltcad.common.calls import checked, instance, listed
from beltcad.common.errors import BeltcadError
from beltcad.common.text import tr
from beltcad.common.values import mapping, settle
from beltcad.keys.belt import BeltKeys, BeltName
from beltcad.keys.drawing import title_fields
from beltcad.keys.drive import RANKS, DriveKeys, RankingKeys
from beltcad.keys.key import InputKey, validate
from beltcad.keys.pulley import PulleyKeys
from beltcad.keys.space import SpaceKeys
from beltcad.keys.table import DUTY_KEYS, PULLEY_KEYS, section_of
from beltcad.sizing.duty import Duty

__all__ = ["RANKS", "BeltName", "Pulley", "Request", "title_fields"]


@checked
@dataclass(frozen=True, kw_only=True)
class Pulley(PulleyKeys):
    """A pulley is one wheel of a drive, as far as it is known. `options` go to its part: bore, body and the rest."""

    options: Mapping[str, Any] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        try:
            options = mapping("options", self.options)
            if "buy" in options and self.buy is None:  # a lone part has it among its options
                settle(self, buy=options.pop("buy"))
            validate(self, PulleyKeys)
            settle(self, options=options)
            self._require_consistent()
        except BeltcadError as error:
            raise error.about(section="pulley") from None

    def _require_consistent(self) -> None:
        if (self.slide and self.pivot) or self.slide == (0, 0) or (self.pivot and self.pivot == self.at):
            raise BeltcadError(
                tr("give a slide direction other than [0, 0], or a pivot away from the pulley, but not both")
            ).about("slide", "pivot")
        if self.diameter and self.outside_diameter:
            raise BeltcadError(tr("give the pitch diameter or the outside diameter, not both")).about(
                "diameter", "outside_diameter"
            )
        if self.code is not None and self.buy is False:
            raise BeltcadError(tr("code names a wheel to buy, but buy is false; give one or the other")).about(
                "code", "buy"
            )
        if self.bearings and abs(self.bearings[0] - self.bearings[1]) < SAME_LENGTH:
            raise BeltcadError(tr("the two bearings cannot be at one place")).about("bearings")

    def value_of(self, key: InputKey) -> Any:
        """Return the value of a key of [[pulley]]; None for an option of the part that is not given."""
        return getattr(self, key.attribute) if key.name in PULLEY_KEYS else self.options.get(key.name)


@dataclass(frozen=True, kw_only=True)
class Request(RankingKeys, BeltKeys, SpaceKeys, DriveKeys):
    """A request is all that a search is given. Its keys are declared in `beltcad.keys`."""

    duty: Duty | None = None
    pulleys: Sequence[Pulley] = ()
    title_block: Mapping[str, str] = field(default_factory=dict, hash=False)

    def __post_init__(self) -> None:
        if self.duty is not None:
            instance("duty", self.duty, Duty)
        settle(self, pulleys=listed("pulleys", self.pulleys, limits.WHEELS))
        if not all(isinstance(pulley, Pulley) for pulley in self.pulleys) or len(self.pulleys) > limits.WHEELS:
            raise BeltcadError(
                tr("pulleys must be a list of at most {wheels} Pulley records", wheels=limits.WHEELS)
            ).about("pulleys")
        try:
            validate(self, Request)
        except BeltcadError as error:
            raise error.about(section=section_of(error.keys[0])) from None
        settle(self, title_block=title_fields(self.title_block))

    @property
    def load(self) -> Duty | None:
        """Return the duty, if it has a load to be carried. Its `power` is None where that is still to be worked out."""
        return self.duty if self.duty and self.duty.is_loaded else None

    @property
    def is_measured(self) -> bool:
        """Return whether a pulley is known by its outside diameter."""
        return any(pulley.outside_diameter for pulley in self.pulleys)

    @property
    def asks_capacity(self) -> bool:
        """Return whether the driver has a speed and no load."""
        return bool(self.duty and self.duty.rpm and not self.duty.is_loaded)

    @property
    def is_american(self) -> bool:
        """Return whether the motor, the V-belts and the chains are taken to be North American."""
        return self.standards == "us"

    @property
    def catalogue(self) -> WheelCatalogue:
        """Return the catalogues of wheels, with the supplier's list if one is given."""
        return self.stock_file if isinstance(self.stock_file, WheelCatalogue) else SHIPPED

    def value_of(self, key: InputKey) -> Any:
        """Return the value of a key of the drive, or of [duty], [space] or [belt]; None if it holds no such key."""
        return getattr(self.duty if key.name in DUTY_KEYS else self, key.attribute, None)
