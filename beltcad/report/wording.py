"""Words the figures and the verdicts that the reports share."""

import itertools
from collections.abc import Iterator

from beltcad.calculation.formula import figure_in
from beltcad.common.amounts import AMOUNTS, Force, Length, Power
from beltcad.common.text import (
    Language,
    Text,
    by_units,
    called,
    decimals_for,
    joined,
    localized,
    number,
    tr,
    wheel_name,
)
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.search.capacity import is_classed
from beltcad.sizing.train.train import Train

UNITS: dict[str, Text] = {
    unit: unit
    for unit in (
        tr("mm"),
        tr("kW"),
        tr("N"),
        tr("N·m"),
        tr("N/mm"),
        tr("N·m/rad"),
        tr("Hz"),
        tr("m/s"),
        tr("MPa"),
        tr("1/s"),
        tr("rpm"),
        tr("h"),
        tr("s"),
    )
}
_SPEED_DECIMALS = {100: 0, 10: 1, 0: 2}  # by rpm
_COST_IN_TENTHS = 10  # the index is shown with a decimal under this
CONFIDENCE = {
    "published": tr("published"),
    "transcribed": tr("transcribed"),
    "fitted": tr("fitted"),
    "unverified": tr("unverified"),
}
SUMMARY_HEADINGS = (
    tr("Belt or chain"),
    tr("Pulleys"),
    tr("Driven, rpm"),
    by_units(tr("Center, mm"), tr("Center, in")),
    tr("Safety"),
    by_units(tr("Tension, N"), tr("Tension, lbf")),
    by_units(tr("Shaft, N"), tr("Shaft, lbf")),
    tr("Cost"),
    tr("Rated for"),
)


def shown_language(drive: Drive | Train, lang: str) -> Language:
    """Return the language in which a drive or a train is shown to its user, with the units that it asks for."""
    return drive.language(Language(lang, units=drive.request.units))


def stage_language(train: Train, stage: Drive, lang: str) -> Language:
    """Return the language in which a train's stage is shown: in Russian, a chain has other words than a belt."""
    return Language(lang, train.own_texts, stage.kind, train.request.units)


def bare_length(size: float, decimals: int = 2) -> Text:
    """Return a length without its unit, to so many decimals of a millimetre or one more of an inch."""
    return by_units(number(size, decimals), number(Length(size).in_inch_units, decimals + 1))


def diameter_sign(diameter: float) -> Text:
    """Return a diameter after its sign, and without its unit."""
    return joined("", ["Ø", bare_length(diameter)])


def ordered_size(pulley: DrivePulley) -> str:
    """Return the pulley's teeth or diameter, as it is ordered."""
    sizes = pulley.part.dimensions if pulley.part else {}
    diameter = sizes.get("effective_diameter") or sizes.get("pitch_diameter") or pulley.pitch_diameter
    return str(pulley.teeth) if pulley.teeth else diameter_sign(diameter)


def _cell(value: float | None, decimals: int, kind: type[Length | Force] | None = None) -> str:
    if value is None:
        return "–"
    spec = f".{decimals}f"
    return by_units(format(value, spec), kind(value).inch_figure(spec)) if kind else format(value, spec)


def summary_row(drive: Drive, lang: str) -> list[str]:
    """Return the drive's cells under SUMMARY_HEADINGS."""
    sizes, center = joined("/", map(ordered_size, drive.pulleys)), None if drive.path.ends else drive.center_distance
    cells = (
        _cell(center, 2, Length),
        _cell(drive.safety_factor, 3),
        _cell(drive.tension, 0, Force),
        _cell(drive.shaft_load, 0, Force),
        _cell(drive.cost, int((drive.cost or 0) < _COST_IN_TENTHS)),
    )
    speeds = "/".join(bare_speed(pulley.rpm) for pulley in drive.pulleys if pulley.role == "driven")
    off_stock = any(check.key == "stock_length" for check in drive.checks)
    name = tr("{name} (not stock)", name=drive.belt.short_name) if off_stock else drive.belt.short_name
    row = (name, sizes, speeds or "–", *cells, drive.maker or "–")
    return [localized(cell, drive.language(lang)) for cell in row]


def bare_speed(rpm: float | None) -> str:
    """Return a speed in rpm to three or four digits, without its unit."""
    return "–" if rpm is None else number(rpm, decimals_for(rpm, _SPEED_DECIMALS))


def with_unit(digits: str, unit: str) -> Text:
    """Return a figure followed by its unit, which is translated."""
    return joined("" if unit in ("", "°") else " ", [digits, UNITS.get(unit, unit)])


def in_shown_unit(value: float, digits: str, unit: str) -> Text:
    """Return a value as these digits and their unit, or among inches as its worth in the inch unit."""
    return AMOUNTS[unit](value).worded(digits) if unit in AMOUNTS else with_unit(digits, unit)


def measured(value: float, unit: str, lang: str) -> str:
    """Return a result with its unit, in that language."""
    return localized(in_shown_unit(value, figure_in(unit, value), unit), lang)


def _centers(drive: Drive) -> Iterator[Text]:
    count, distances = len(drive.pulleys), drive.path.center_distances
    if count == 2:
        yield tr("Center distance {center:.2f}.", center=Length(drive.center_distance))
    else:
        pairs = [*itertools.pairwise(range(count)), *([] if drive.path.ends else [(0, count - 1)])]
        names = [wheel_name(pulley.name) for pulley in drive.pulleys]
        sizes = {pair: bare_length(distances[pair]) for pair in pairs}
        apart = joined(
            "; ", (joined("", [names[one], "–", names[other], " ", sizes[one, other]]) for one, other in pairs)
        )
        yield tr("Center distances, {unit}: {distances}.", unit=Length.unit(), distances=apart)
    if moving := drive.adjustment:
        yield tr(
            "The travel of {name} is {fit:.1f} for fitting and {tension:.1f} for tensioning.",
            name=called(drive.pulleys[moving.pulley].name),
            fit=Length(moving.fit_travel),
            tension=Length(moving.tension_travel),
        )


def centers_line(drive: Drive) -> Text:
    """Return the center distances, and the travel of the wheel that moves."""
    return joined(" ", _centers(drive))


def is_unrated(drive: Drive) -> bool:
    """Return whether a drive has a power to carry, and is not shown to carry it."""
    return drive.safety_factor is None and bool(drive.design_power)


def capacity_line(drive: Drive, capacity: float) -> Text:
    """Return the sentence on the most that a drive carries."""
    if is_classed(drive):
        return tr("The drive carries up to {power:g}, after the service factor.", power=Power(capacity))
    return tr(
        "The drive carries up to {power:g}, before the service factor. Give the machine to have that factor applied.",
        power=Power(capacity),
    )


def verdict(drive: Drive) -> Text:
    """Return the verdict on the drive, with its safety factor and the count of its warnings."""
    if not drive.ok:
        return tr("The drive FAILS.")
    if is_unrated(drive):
        return tr("NOT RATED: a wheel is under the rated sizes, so the drive is not shown to carry the duty.")
    if drive.safety_factor is None and drive.capacity:
        return capacity_line(drive, drive.capacity)
    if drive.safety_factor is None:
        return tr("Geometry only: no power was given, so nothing is rated.")
    carries = tr(
        "The drive carries the duty, with a safety factor of {safety_factor:.3f}.", safety_factor=drive.safety_factor
    )
    if drive.maker:
        carries = joined(" ", [carries, tr("The rating is for {maker} belts.", maker=drive.maker)])
    return with_counts(carries, drive)


def with_counts(carries: Text, drive: Drive | Train) -> Text:
    """Return a verdict with the counts of the warnings and of what is not checked, if there are any."""
    unchecked = sum(check.status == "unchecked" for check in drive.checks)
    if not (drive.warnings or unchecked):
        return carries
    rest = tr("Warnings: {warnings}; not checked: {unchecked}.", warnings=len(drive.warnings), unchecked=unchecked)
    return joined(" ", [carries, rest])
