"""Words where each wheel of a drive comes from: whether it is bought or made, and what the catalogues have."""

from beltcad.catalog import keys
from beltcad.catalog.stock_wheels.wheel import StockWheel
from beltcad.common.amounts import ShaftSize
from beltcad.common.text import Text, by_units, joined, number, tr, wheel_name
from beltcad.parts.shop_names import shown_name
from beltcad.parts.stock.bushes import Shaft, is_shallow
from beltcad.parts.wheels.wheel import Part
from beltcad.report.wording import diameter_sign
from beltcad.sizing.drive import Drive, DrivePulley

HEADINGS = (tr("Wheel"), tr("Designation"), tr("Supply"), tr("Bore"), tr("In the catalogues"))


def shaft_size(diameter: float, key: str | None = None) -> Text:
    """Return a shaft's diameter with its unit. An inch shaft is given as its fraction.

    >>> shaft_size(42), shaft_size(31.75)
    ('42 mm', '1 1/4 in')
    """
    size = ShaftSize(diameter).worded(number(diameter, 3))
    if key != keys.DIN and keys.is_inch_size(diameter):
        return by_units(tr("{size} in", size=keys.inches(diameter)), size)
    return size


def bore_of(part: Part) -> Text:
    """Return what a wheel goes on, with the bush between them if it has one."""
    if part.bearing:
        return tr("bearing {name}", name=part.bearing)
    if part.hex:
        return tr("hexagon {size}", size=shaft_size(part.hex))
    bore = tr("bore {size}", size=shaft_size(part.bore, part.key)) if part.bore else tr("no bore given")
    return joined(", ", [tr("bush {name}", name=part.bush), bore]) if part.bush else bore


def how_sold(wheel: StockWheel) -> Text:
    """Return whether a catalogue wheel takes a bush or has a pilot bore."""
    if wheel.bush:
        return tr("for bush {name}", name=wheel.bush)
    return tr("with a pilot bore") if wheel.pilot_bore or wheel.max_bore else tr("not bored")


def _named(wheel: StockWheel, part: Part) -> Text:
    shallow = wheel.bush and is_shallow(wheel.bush, Shaft.of(part.bore, part.key, part.load))
    return joined(" ", [wheel.name, how_sold(wheel), *([tr("(shallow keyway)")] if shallow else [])])


def in_the_catalogues(drive: Drive, pulley: DrivePulley) -> Text:
    """Return the catalogue wheel that has a wheel's size and takes its shaft and belt, or that there is none."""
    part = pulley.part
    if part and pulley.stock:
        return _named(pulley.stock, part)
    if not (part and (listed := part.listed_as)) or drive.request.catalogue.sizes(listed.family):
        return tr("no catalogue wheel fits")
    unsold = tr("no {family} wheel is in the catalogues", family=listed.family)
    if pulley.substitute is None:
        return unsold
    return tr(
        "{message}; the belt's maker allows the {family} pulley {wheel}",
        message=unsold,
        family=pulley.substitute.family,
        wheel=_named(pulley.substitute, part),
    )


def supply_line(drive: Drive, pulley: DrivePulley) -> Text:
    """Return in one line whether a wheel is bought or made, with its bore."""
    if (part := pulley.part) is None:
        return tr("its groove is not known")
    if part.stock:
        bore = tr("to be machined: {bore}", bore=bore_of(part)) if part.is_rebored else bore_of(part)
        how = [bore] if part.bush else [how_sold(part.stock), bore]
        return joined(", ", [tr("buy {wheel}", wheel=part.stock.name), *how])
    made, listed = joined(", ", [tr("to be made"), bore_of(part)]), in_the_catalogues(drive, pulley)
    return joined("; ", [made, tr("or buy {wheel}", wheel=listed) if pulley.stock else listed])


def size_and_wrap(pulley: DrivePulley) -> Text:
    """Return a wheel's name, its size and its wrap."""
    size = shown_name(pulley.part) if pulley.part else diameter_sign(pulley.pitch_diameter)
    return tr("{name} {size}, wrap {wrap:.1f}°", name=wheel_name(pulley.name), size=size, wrap=pulley.wrap_angle)


def wheel_line(drive: Drive, pulley: DrivePulley) -> Text:
    """Return in one line a wheel's name, its size, its wrap and where it comes from."""
    return joined(": ", [size_and_wrap(pulley), supply_line(drive, pulley)])


def supply_row(drive: Drive, pulley: DrivePulley) -> list[str]:
    """Return a wheel's cells under HEADINGS, but for its name."""
    if (part := pulley.part) is None:
        return ["–", tr("its groove is not known"), "–", in_the_catalogues(drive, pulley)]
    supply = tr("bought") if pulley.bought else tr("made")
    return [shown_name(part), supply, bore_of(part), in_the_catalogues(drive, pulley)]
