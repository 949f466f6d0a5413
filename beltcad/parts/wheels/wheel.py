"""The base of every pulley and sprocket, which has a rim, a body and a bore."""

import contextlib
import re
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any, ClassVar

from beltcad.catalog import keys, workshop
from beltcad.catalog.stock_wheels.bush_bores import bores_source
from beltcad.catalog.stock_wheels.catalogue import SHIPPED, WheelCatalogue
from beltcad.catalog.stock_wheels.wheel import StockWheel
from beltcad.catalog.tables import Source
from beltcad.common.calls import instance
from beltcad.common.errors import BeltcadError
from beltcad.common.preview import Previewed
from beltcad.common.text import Text, tr
from beltcad.common.values import flag, settle
from beltcad.geometry.contour import Contour
from beltcad.keys.key import Assumed, validate
from beltcad.keys.part import ANY_QD, BUSHES_TO_CHOOSE, PartKeys
from beltcad.parts.body import Body, BodyOptions, make_body
from beltcad.parts.body.mass import moment
from beltcad.parts.body.rim import Rim
from beltcad.parts.body.section import section
from beltcad.parts.fixings.bolts import make_bolts
from beltcad.parts.fixings.bore import Bore, ThinWall
from beltcad.parts.fixings.bore_options import BoreOptions, make_bore
from beltcad.parts.stock.body import as_sold
from beltcad.parts.stock.bushes import Shaft, bush_for, bush_remarks, qd_bushing_for
from beltcad.parts.stock.choice import Needs, chosen, required, wishes_among
from beltcad.parts.stock.remarks import nominal_details, stock_findings, stock_remarks
from beltcad.parts.strength import bearings, fixing, stress
from beltcad.parts.strength.load import Finding, Load
from beltcad.parts.strength.strengthen import strong_body
from beltcad.parts.wheels import slips
from beltcad.parts.wheels.flange import Flange

_NO_ROOM_FOR_KEYWAY = tr(
    "there is no room for a keyway, so the bore has none; hold the wheel with a flat or set screws"
)


@dataclass(frozen=True, kw_only=True, repr=False)
class Part(PartKeys, Previewed, ABC):
    """A wheel on the Z axis, its working rim centred on z = 0, a groove or gap on +Y, any hub towards +Z."""

    name: ClassVar[str] = "body"  # among its own pieces
    _in_drive: Load | None = field(default=None, repr=False)  # what its drive puts on it
    buy: bool = False
    _stock: StockWheel | None = field(default=None, repr=False)  # the very wheel to buy, where one is named
    _catalogue: WheelCatalogue = field(default=SHIPPED, repr=False, compare=False)
    force_over_pull: ClassVar[float] = 2.0  # of a lone wheel; a timing belt's tensions give up to 1.75
    stock: ClassVar[StockWheel | None] = None  # the catalogue wheel that it is; a bought part has its own
    reading_notes: ClassVar[tuple[Text, ...]] = ()  # how the designation was understood; a part may have its own
    assumes_material: ClassVar[bool] = False  # none was stated, so a stack may make it of another
    passes_torque: ClassVar[bool] = False  # from one of its rims to another, even where it turns on bearings

    def __post_init__(self) -> None:
        buy = flag("buy", self.buy)
        stated = [name for name, value in vars(self).items() if not isinstance(value, Assumed)] if buy else []
        validate(self, PartKeys)
        settle(self, buy=buy, material=str(self.material), assumes_material=isinstance(self.material, Assumed))
        if self._in_drive is not None:
            instance("_in_drive", self._in_drive, Load)
        if self.buy:
            self._take_from_stock({name: getattr(self, name) for name in stated})
        elif self.bush in BUSHES_TO_CHOOSE:
            settle(self, bush=self._chosen_bush())
        if self.bearing and not (self.bolts or self.passes_torque) and self.load and self.load.torque:
            raise BeltcadError(
                tr("a wheel on a bearing turns freely, and carries no torque unless it has bolts")
            ).about("bearing", "torque")
        _ = self.shape  # a part that cannot be made is refused at once

    def _take_from_stock(self, options: Mapping[str, Any]) -> None:
        """Choose the catalogue wheel, and take over its material and its bush."""
        if (needs := self.needs) is None:
            unsold = tr("no catalogue has a wheel like {designation}", designation=self.designation)
            raise BeltcadError(unsold).about("buy")
        make_bore(self._bore_options)  # options that contradict each other are no fault of the catalogue's
        wheel = required(self._catalogue, needs._replace(wishes=wishes_among(options)), self._stock)
        settle(self, stock=wheel, material=wheel.material, bush=wheel.bush)

    def _chosen_bush(self) -> str:
        make_bore(self._bore_options)
        needs, options = self.needs, self._body_options
        usual = chosen(self._catalogue, needs) if needs else None
        shaft = Shaft.of(self.bore, self.key, self.load)
        if self.bush == ANY_QD:
            return qd_bushing_for(self.rim, options, self.material, shaft, self.load)
        return bush_for(self.rim, options, self.material, shaft, self.load, usual.bush if usual else None)

    @property
    def listed_as(self) -> Needs | None:
        """The family, size and width under which a catalogue would list it; None if none lists such parts."""
        return None

    @property
    def needs(self) -> Needs | None:
        """What a catalogue wheel must be and take, to stand in its place."""
        load = self._in_drive or (Load(0, 0) if self.torque else None)
        load = load and replace(load, torque=max(load.torque, self.torque or 0))
        return self.listed_as and self.listed_as._replace(hole=self._bore_options, load=load)

    def __repr__(self) -> str:
        given = (
            option
            for option in fields(self)
            if option.kw_only and option.repr and getattr(self, option.name) not in (option.default, {})
        )
        options = "".join(f", {option.name}={getattr(self, option.name)!r}" for option in given)
        return f"<{type(self).__name__} {self.designation}{options}>"

    @property
    @abstractmethod
    def designation(self) -> str:
        """The code that names the part, and that `part` reads back."""

    @property
    @abstractmethod
    def title(self) -> Text:
        """The name that a drawing gives it."""

    @property
    @abstractmethod
    def rim(self) -> Rim:
        """The rim that the belt or chain runs on."""

    @abstractmethod
    def rim_dimensions(self) -> dict[str, float]:
        """Return the named dimensions of the rim alone, in mm and degrees."""

    @abstractmethod
    def rim_sources(self) -> list[Source]:
        """Return the sources of the rim's figures."""

    def rim_warnings(self) -> list[Text]:
        """Return the warnings about the rim's sizes."""
        return []

    @cached_property
    def rim_sizes(self) -> Mapping[str, float]:
        """The result of `rim_dimensions`, worked out once."""
        return self.rim_dimensions()

    @cached_property
    def _body_options(self) -> BodyOptions:
        bolts = make_bolts(self.bolts, self.bolt_circle, self.bolt_hole)
        return BodyOptions(self.body, self.hub, self.hub_diameter, self.hub_length, bolts)

    @property
    def _bore_options(self) -> BoreOptions:
        shaft = self.bore, self.keyway, self.key, self.flat, self.flats, self.hex
        return BoreOptions(*shaft, self.set_screws, self.nuts, self.bush, self.bearing, bool(self.bolts))

    @cached_property
    def _wanted_hole(self) -> Bore | None:
        return make_bore(self._bore_options)

    @cached_property
    def _hole_and_shape(self) -> tuple[Bore | None, Body]:
        """The bore and the usual body. A keyway that nobody asked for is left out where only it does not fit."""
        hole, options = self._wanted_hole, self._body_options
        if self.stock:
            return as_sold(self.stock, self.rim, self._bore_options, self.load, options.bolts)
        try:
            body = make_body(self.rim, hole, options)
            return replace(hole, shouldered=bool(body.seats)) if hole and hole.bearing else hole, body
        except ThinWall as error:
            if self.keyway is None and self.key is None and hole and hole.key:
                with contextlib.suppress(BeltcadError):
                    return Bore(hole.diameter), make_body(self.rim, Bore(hole.diameter), options)
            raise error from None

    @property
    def hole(self) -> Bore | None:
        """The bore, or the seat of a bush or bearing; None if the wheel has none."""
        return self._hole_and_shape[0]

    @cached_property
    def rim_and_bore(self) -> stress.RimAndBore | None:
        """The wheel without its body, for working out stresses; None if it has no bore."""
        if (hole := self.hole) is None:
            return None
        return stress.RimAndBore(self.rim, hole, self.rim_sizes["pitch_diameter"] / 2, self.material)

    @cached_property
    def load(self) -> Load | None:
        """The load that it is sized for: the greater of its drive's and its own. None if it has neither."""
        if self.torque is None:
            return self._in_drive
        pull = 2000 * self.torque / self.rim_sizes["pitch_diameter"]
        load = self._in_drive or Load(0, 0)
        return replace(load, torque=max(load.torque, self.torque), radial=max(load.radial, self.force_over_pull * pull))

    @cached_property
    def shape(self) -> Body:
        """The body as chosen and sized."""
        usual, load = self._hole_and_shape[1], self.load
        if self.stock:
            return usual
        if self.bush and not load:  # its hub has a least diameter, whatever it carries
            load = Load(0, 0)
        return strong_body(self.rim_and_bore, self._body_options, usual, load) if load and self.rim_and_bore else usual

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The results of its checks for strength."""
        load, wheel, body = self.load, self.rim_and_bore, self.shape
        found: list[Finding] = []
        if load and load.torque and (self.bolts or not self.bearing):
            hole = self.hole if self._wanted_hole else None  # a pilot bore holds no shaft
            found += fixing.findings(self.bore or self.hex, hole, self.rim, body, self.material, load)
        if load and self.hole and self.hole.bearing:
            found += bearings.findings(self.hole.bearing, bearings.greater_share(self.rim, body), load)
        if self.stock:
            return (*found, *(stock_findings(wheel if self.is_rebored else None, body, load) if load else ()))
        if load and wheel and (load.torque or body.openings):
            found.append(wheel.finding(body, load))
        elif load and load.torque:
            found.append(Finding(stress.BODY.unchecked(fixing.no_bore(load))))
        if wheel and wheel.bore.bush:
            found.append(Finding(wheel.round_the_bush(body)))
        return tuple(found)

    def unloaded_warnings(self) -> list[Text]:
        """Return what can be said of its strength when no torque is given."""
        return []

    @property
    def is_rebored(self) -> bool:
        """Whether it is bought with a pilot bore, and then bored for its shaft or bearing."""
        return bool(self.stock and self._wanted_hole and not self.bush)

    @property
    def lost_keyway(self) -> bool:
        """Whether the usual keyway was left out for lack of room."""
        return bool(self._wanted_hole and self._wanted_hole.key and self.hole and not self.hole.key)

    @property
    def own_texts(self) -> tuple[str, ...]:
        """The texts that the user wrote, and no sheet or report may respell.

        A tolerance that is one number is no text.
        """
        texts = [tolerance for tolerance in self.tolerances.values() if isinstance(tolerance, str)]
        texts = [text for text in texts if not re.fullmatch(r"[+\-±]?[\d.]+", text)]
        return (*texts, *filter(None, [self.hardness, self.stock.name if self.stock else None]))

    @property
    def wheels(self) -> "tuple[Part, ...]":
        """The wheels with one rim that it is made of: itself, or those of a stack."""
        return (self,)

    @property
    def pieces(self) -> "list[Part | Flange]":
        """The pieces that a workshop makes, each where it lies in the whole."""
        return [self]

    @cached_property
    def outline(self) -> Contour:
        """The working outline, seen along the axis."""
        if self.rim.teeth:
            return self.rim.teeth.gap.outline
        return Contour.circle(0j, self.rim_sizes["outside_diameter"] / 2)

    @cached_property
    def half_section(self) -> Contour:
        """The axial half-section (radius + i·z) through a tooth, without keyway, flat or holes."""
        return section(self.rim.edge, self.hole, self.shape)

    @cached_property
    def core(self) -> Contour:
        """The axial half-section with the teeth taken off."""
        return section(self.rim.core_edge, self.hole, self.shape)

    @property
    def axial_holes(self) -> tuple[Contour, ...]:
        """The holes for bolts, and then those for the screws of a QD bushing."""
        bolts, seat = self.shape.bolts, self.hole and self.hole.qd
        return (*(bolts.contours if bolts else ()), *(seat.contours if seat else ()))

    @property
    def cut_contours(self) -> tuple[Contour, ...]:
        """The outline, then every hole that goes right through."""
        bore = [self.hole.contour] if self.hole else []
        return (self.outline, *bore, *self.shape.windows, *self.axial_holes)

    @property
    def plates(self) -> list[tuple[Contour, ...]]:
        """The flat plates of its cut file, each as its outline and then its holes."""
        return [self.cut_contours]

    @cached_property
    def volume(self) -> float:
        """The volume in mm³, worked out from the outlines."""
        return moment(self.core, self.rim, self.hole, self.shape, 0)

    @property
    def mass(self) -> float:
        """The mass in kg. That of a bought wheel is its catalogue's, if one is printed."""
        return (self.stock and self.stock.mass) or self.volume * workshop.material(self.material).density * 1e-9

    @cached_property
    def inertia(self) -> float:
        """The moment of inertia about the axis, in kg·m²."""
        return moment(self.core, self.rim, self.hole, self.shape, 2) * self.mass / self.volume * 1e-6

    @property
    def dimensions(self) -> dict[str, float]:
        """Every named dimension, in mm and degrees."""
        shape, hole, rim = self.shape, self.hole, self.rim
        sizes = {**self.rim_sizes, "overall_width": max(shape.high, rim.high) - min(shape.low, rim.low)}
        recessed = 0 < shape.web < rim.width
        webbed = recessed and shape.style != "solid"  # a bought wheel may be solid, with its hub short of a face
        if shape.high > rim.high or shape.low < rim.low - 1e-9 or webbed:
            sizes["hub_diameter"] = 2 * shape.hub_radius
        if "hub_diameter" in sizes or recessed:
            sizes["hub_length"] = shape.length
        sizes |= {"web_thickness": shape.web} if webbed else {}
        sizes |= {"rim_inside_diameter": 2 * shape.rim_radius} if recessed else {}
        sizes |= _hole_dimensions(hole, shape) if hole else {}
        optional = {
            "bolt_circle": self.bolt_circle,
            "bolt_hole": self.bolt_hole,
            "flat": self.flat,
            "hole_diameter": shape.hole_diameter,
            "hole_circle": shape.hole_circle,
            "spoke_width": shape.spoke_width,
        }
        return {name: float(size) for name, size in (sizes | {k: v for k, v in optional.items() if v}).items()}

    @property
    def sources(self) -> tuple[Source, ...]:
        """The sources of all its figures, each once."""
        body = [] if self.body == "plain" else [workshop.proportions_source()]
        body += [row.source for row in (self.stock, self.shape.circlip) if row]
        body += [bores_source(self.bush)] if self.bush and self.bore else []
        return tuple(dict.fromkeys([*self.rim_sources(), *(self.hole.sources if self.hole else []), *body]))

    @property
    def warnings(self) -> tuple[Text, ...]:
        """Every warning about the part, those of its strength included."""
        findings = self.findings
        weak = (finding.check.message for finding in findings if finding.check.message)
        cited = [result.source for _, result in findings if result is not None and isinstance(result.source, Source)]
        return tuple(
            dict.fromkeys([*self.remarks, *self.doubts, *weak, *unverified(cited), *filter(None, [self.nominal])])
        )

    @property
    def nominal(self) -> Text | None:
        """The sentence that says which details of a bought wheel are nominal; None for a wheel that is made."""
        return nominal_details(self.stock, self.rim, self.shape) if self.stock else None

    @property
    def _has_inch_shaft(self) -> bool:
        return self.key is None and self.bore is not None and keys.is_inch_size(self.bore)

    @property
    def remarks(self) -> list[Text]:
        """The warnings that come from no check."""
        if self.stock and self.listed_as:
            found = [*self.reading_notes, *stock_remarks(self.stock, self.listed_as.width)]
        else:
            found = [*self.reading_notes, *self.rim_warnings(), *([] if self.load else self.unloaded_warnings())]
        sizes = {name: size for name in slips.SIZES if (size := getattr(self, name, None))}
        if sizes:
            found += [slip.warning for slip in slips.of_wheel(sizes, self.rim_sizes)]
        if self.lost_keyway:
            found.append(_NO_ROOM_FOR_KEYWAY)
        if (key := self.hole and self.hole.key) and key.standard == keys.DIN and self._has_inch_shaft:
            found.append(tr("ANSI B17.1 has no key for so thin an inch shaft; it has the metric keyway"))
        if self.hole and self.hole.bush and self.bore:
            found += bush_remarks(self.hole.bush, Shaft.of(self.bore, self.key, None))
        if self.hole and self.hole.qd and not (self.hole.qd.circle or self.stock):
            unknown = tr(
                "no reliable bolt circle is known for bush {name}, so its holes are not modelled; mark them off from "
                "the bushing's flange",
                name=self.bush,
            )
            found.append(unknown)
        return found

    @property
    def doubts(self) -> list[Text]:
        """The warnings about unverified figures in its rim and its hole. The rim of a bought wheel is its maker's."""
        return unverified([*([] if self.stock else self.rim_sources()), *(self.hole.sources if self.hole else [])])


def _hole_dimensions(hole: Bore, body: Body) -> dict[str, float]:
    if hole.bush:
        seat, qd = {"seat_diameter": hole.diameter, "seat_length": body.seat_length(hole.bush)}, hole.qd
        return seat | ({"cap_screw_circle": qd.circle, "cap_screw_hole": qd.plain_hole} if qd and qd.circle else {})
    if body.seats:
        low, high = body.seats[0]
        groove = {f"circlip_{name}": body.circlip[name] for name in ("groove_diameter", "groove_width") if body.circlip}
        seat = {"seat_diameter": hole.diameter, "seat_length": high - low, "shoulder_diameter": 2 * hole.small_radius}
        return seat | groove
    if hole.bearing:
        return {"seat_diameter": hole.diameter}
    keyway = {"keyway_width": hole.key.width, "keyway_depth": hole.key.hub_depth} if hole.key else {}
    return {"hex" if hole.hexagon else "bore": hole.diameter, **keyway}


def unverified(sources: list[Source]) -> list[Text]:
    """Return a warning for each of the sources that is unverified."""
    doubtful = dict.fromkeys([source for source in sources if source.confidence == "unverified"])
    return [tr("unverified figures: {name}", name=source.name) for source in doubtful]
