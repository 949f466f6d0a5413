"""The notes that a drive's layout and its assembly drawing share."""

import math
from collections.abc import Iterator

from beltcad.catalog.tables import table
from beltcad.common.amounts import Force, Length
from beltcad.common.measures import FOOT
from beltcad.common.text import Text, by_units, called, tr, tr_plural
from beltcad.drawing.elements.inches import at_most
from beltcad.drawing.sheets.center_limits import center_limits, has_fixed_centers
from beltcad.drawing.views.mounting_sizes import MOST_PLACED, datum
from beltcad.parts.wheels.pulleys import TimingPulley
from beltcad.sizing.checks import rim_speed
from beltcad.sizing.drive import Drive
from beltcad.sizing.train.train import Train

_MOST_WARNINGS = 30


def sizes_note(drive: Drive) -> Text:
    """Return the note that says where the sizes start."""
    if len(drive.pulleys) > MOST_PLACED:
        metric = tr("Sizes in mm. * For reference. Place the shafts by X and Y in the table of the layout.")
        return by_units(metric, tr("Place the shafts by X and Y in the table of the layout."))
    name = called(drive.pulleys[datum(drive)].name)
    metric = tr("Sizes in mm, from the fixed shaft of {name}. * For reference.", name=name)
    return by_units(metric, tr("The dimensions start from the fixed shaft of {name}.", name=name))


def alignment_note(drive: Drive) -> Text:
    """Return the note on alignment, for the two wheels that stand nearest.

    Between flanges a belt has only its side play.
    """
    row = table("workshop/alignment.csv").where("kind", drive.kind)[0]
    apart = min(drive.path.center_distances.values())
    offset = min(max(row["offset"] * apart / 1000, row["least_offset"]), row.limit("most_offset"))
    flanged = (
        one.part for one in drive.pulleys if isinstance(one.part, TimingPulley) and one.part.flange.sides == "both"
    )
    offset = min([offset, *(part.dimensions["width"] - drive.belt.width for part in flanged)])
    offset = math.floor(round(10 * offset, 6)) / 10 or round(offset, 2)
    metric = tr(
        "Set the shafts parallel within {parallel:g} in a meter, and the rims in one plane within {offset:g}.",
        parallel=Length(row["parallel"]),
        offset=Length(offset),
    )
    inch = tr(
        "Set the shafts parallel within {parallel} in per foot, and the rims in one plane within {offset} in.",
        parallel=at_most(row["parallel"] * FOOT / 1000),
        offset=at_most(offset),
    )
    return by_units(metric, inch)


def _limits_note(drive: Drive, in_inches: bool) -> Text:
    if (limits := center_limits(drive, in_inches)) is None:
        return tr("The fixed centers have no limits here: agree them with the maker of the belt or chain.")
    source = table("megadyne/length-tolerances.csv").source.name
    if len(drive.pulleys) == 2:
        return tr(
            "The limits of the center distance keep the path within ±{belt:g} of the belt's length "
            "({source}). They do not ensure the tension.",
            belt=Length(limits.belt),
            source=source,
        )
    return tr(
        "Hold each shaft within ±{limit:g} in X and in Y from that of {name}. This keeps the path within "
        "±{belt:g} of the belt's length ({source}), but does not ensure the tension.",
        limit=Length(limits.upper),
        name=called(drive.pulleys[datum(drive)].name),
        belt=Length(limits.belt),
        source=source,
    )


def _without_a_tensioner(drive: Drive) -> Iterator[Text]:
    yield tr(
        "No pulley moves, so the tension cannot be set. Fit the belt together with the pulleys; never lever it on."
    )
    if drive.tension and drive.span_frequency:
        yield tr(
            "The calculation assumes a tension of {tension:.0f}, which gives the {span:.0f} span a frequency of "
            "{frequency:.1f} Hz. Check this after fitting; if it differs, shift a shaft or add a tensioner.",
            tension=Force(drive.tension),
            span=Length(max(drive.path.spans)),
            frequency=drive.span_frequency,
        )
    elif drive.tension:
        yield tr(
            "The calculation assumes a tension of {tension:.0f}. Check this after fitting; if it differs, shift a "
            "shaft or add a tensioner.",
            tension=Force(drive.tension),
        )
    yield from rim_speed.instructions(drive.pulleys)


def fitting_notes(drive: Drive) -> Iterator[Text]:
    """Yield how to fit and tension the belt. Where nothing moves, no tension is ordered."""
    fixed = has_fixed_centers(drive)
    yield from _without_a_tensioner(drive) if fixed and drive.kind != "chain" else drive.instructions
    if fixed:
        yield by_units(_limits_note(drive, False), _limits_note(drive, True))
    if drive.adjustment:
        yield tr("Phantom circles show the two ends of the travel.")


def warning_notes(drive: Drive | Train) -> Iterator[Text]:
    """Yield the drive's warnings. Of more than a sheet can hold, the rest are counted."""
    for warning in drive.warnings[:_MOST_WARNINGS]:
        yield tr("Warning: {warning}.", warning=warning)
    if (more := len(drive.warnings) - _MOST_WARNINGS) > 0:
        yield tr_plural("The report has {count} more warning.", "The report has {count} more warnings.", more)
