"""Tells how to fit each kind of drive, and what its faults mean.

The facts for timing belts are Megadyne's; the rest is common practice.
"""

from beltcad.common.amounts import Length, Temperature
from beltcad.common.text import Text, by_units, joined, tr
from beltcad.parts.belts.ribbed import RibbedBelt
from beltcad.parts.belts.swept import VBelt
from beltcad.parts.belts.timing import TimingBelt
from beltcad.sizing.drive import Drive
from beltcad.sizing.search.families import suitability
from beltcad.sizing.service.deflection import BAR_OVER

Fault = tuple[Text, Text, Text]  # the sign, its cause and the remedy

_LOCK_OUT = tr("Switch off and lock out the drive before you touch it; fit the guard before it runs.")
_NO_FORCE = tr(
    "Shorten the path until the belt goes on by hand, or take a pulley off. Levering it on breaks the cords inside it."
)
_PARALLEL = by_units(
    tr("Set the shafts parallel within 1 mm in a meter, and the pulleys in line."),
    tr("Set the shafts parallel within 0.012 in per foot, and the pulleys in line."),
)
_MISALIGNED, _ALIGN = (
    tr("The wheels are out of line, or the shafts are not parallel"),
    tr("Align them, and stiffen the supports"),
)
_TOO_TIGHT, _TOO_SLACK = tr("Too much tension"), tr("Too little tension")
_SET_TENSION, _OVERLOAD = tr("Set the tension as above"), tr("More load or shock than the duty gives")
_SIZE_AGAIN = tr("Size the drive for the actual duty")
_TOO_SMALL_OR_HOT = tr("A pulley or idler is too small, or the belt runs hot")
_LARGER_AND_COOLER = tr("Use a larger one, and ventilate the drive")
_OIL_OR_HEAT, _SHIELD = tr("Oil, solvent or heat"), tr("Shield and cool the drive, and fit a new belt")

_FAULTS: dict[str, tuple[Fault, ...]] = {
    "timing": (
        (tr("Teeth jump"), _TOO_SLACK, _SET_TENSION),
        (tr("The flanks or the lands wear, or the drive whines"), _TOO_TIGHT, _SET_TENSION),
        (
            tr("The teeth wear at the root"),
            tr("The pulley has the wrong diameter or groove"),
            tr("Measure it against its sheet"),
        ),
        (tr("An edge frays, or the belt climbs a flange"), _MISALIGNED, _ALIGN),
        (tr("Teeth shear off, or the belt snaps"), _OVERLOAD, _SIZE_AGAIN),
        (
            tr("The cords break or rust"),
            tr("A pulley or idler is too small, or the belt is wet"),
            tr("Use a larger one, and keep water off the belt"),
        ),
        (tr("The back cracks"), tr("It is too cold for this belt"), tr("Warm the drive before it starts")),
        (tr("The back softens or swells"), _OIL_OR_HEAT, _SHIELD),
        (
            tr("The belt seems to have stretched"),
            tr("A bearing's seat has moved"),
            tr("Restore the centers, and lock them"),
        ),
        (
            tr("The pulley's teeth wear"),
            tr("Its material is too soft for the load"),
            tr("Use steel, or harden the teeth"),
        ),
    ),
    "v": (
        (tr("The belts squeal, slip or glaze"), _TOO_SLACK, _SET_TENSION),
        (tr("The bearings run hot"), _TOO_TIGHT, _SET_TENSION),
        (tr("One flank wears, or a belt turns over"), _MISALIGNED, _ALIGN),
        (tr("The belts sit low, and the grooves' floors shine"), tr("The grooves are worn"), tr("Fit new pulleys")),
        (
            tr("Some belts of the set hang slack"),
            tr("Their lengths or ages differ"),
            tr("Change all of them for a matched set"),
        ),
        (tr("The underside cracks"), _TOO_SMALL_OR_HOT, _LARGER_AND_COOLER),
        (tr("The rubber softens or swells"), _OIL_OR_HEAT, _SHIELD),
        (tr("A belt snaps"), _OVERLOAD, _SIZE_AGAIN),
    ),
    "ribbed": (
        (tr("The belts squeal, slip or glaze"), _TOO_SLACK, _SET_TENSION),
        (tr("The bearings run hot"), _TOO_TIGHT, _SET_TENSION),
        (tr("The belt jumps a groove, or an edge frays"), _MISALIGNED, _ALIGN),
        (tr("The ribs crack across"), _TOO_SMALL_OR_HOT, _LARGER_AND_COOLER),
        (tr("The rubber softens or swells"), _OIL_OR_HEAT, _SHIELD),
        (tr("A belt snaps"), _OVERLOAD, _SIZE_AGAIN),
    ),
    "chain": (
        (
            tr("The chain climbs the teeth, or whips"),
            tr("It is worn, or has too much slack"),
            tr("Take up the slack, or fit a new chain"),
        ),
        (
            tr("The joints are stiff, or red with rust"),
            tr("Oil does not reach the pins"),
            tr("Clean the chain, and oil it between the plates"),
        ),
        (tr("The teeth or the plates wear on one side"), _MISALIGNED, _ALIGN),
        (tr("The teeth are hooked"), tr("The sprocket is worn"), tr("Change the sprockets and the chain together")),
        (tr("The bearings run hot"), tr("The chain has no slack"), tr("Give it the slack stated above")),
        (tr("Plates or rollers crack"), _OVERLOAD, _SIZE_AGAIN),
    ),
}


def faults(drive: Drive) -> tuple[Fault, ...]:
    """Return the faults of this kind of drive, each with its sign, cause and remedy."""
    return _FAULTS[drive.kind]


def fitting(drive: Drive) -> list[Text]:
    """Return the steps of fitting: those for any drive of its kind, with this drive's own figures among them."""
    belt, after = drive.belt, [tr("New belts stretch: check the tension after the first hours of running.")]
    if drive.path.ends:
        before = [tr("Set the pulleys in one plane, and the spans at the clamps parallel to the carriage's travel.")]
        after = [tr("Run the carriage from end to end, and check the tension again.")]
    elif isinstance(belt, RibbedBelt):
        before = [tr("Set the shafts parallel and the grooves in line, and seat every rib in its groove."), _NO_FORCE]
    elif isinstance(belt, TimingBelt):
        before = [_PARALLEL, _NO_FORCE]
        wide = belt.width > BAR_OVER
        after = (
            [tr("Press on a stiff bar laid across the belt, since it is over {width:g} wide.", width=Length(BAR_OVER))]
            if wide
            else []
        )
        after.append(tr("Both pulleys must turn freely while you measure. Then lock the centers."))
    elif isinstance(belt, VBelt):
        before = [tr("Set the shafts parallel and the grooves in line. Use a matched set of belts."), _NO_FORCE]
    else:
        before = [tr("Set the shafts parallel and the sprockets in line. Join the chain on a sprocket.")]
        after = [tr("Turn the closed end of a spring clip the way the chain runs. Oil the inside of the slack span.")]
    return [_LOCK_OUT, *before, *drive.instructions, *after, *_surroundings(drive)]


def _surroundings(drive: Drive) -> list[Text]:
    belt, found = suitability(drive.pinned), []
    if belt.temperatures:
        coldest, hottest = belt.temperatures
        found.append(
            tr(
                "Keep the belt between {coldest.bare:g} and {hottest:g} ({source}).",
                coldest=Temperature(coldest),
                hottest=Temperature(hottest),
                source=belt.source,
            )
        )
    if belt.antistatic is False:
        found.append(tr("It is not antistatic."))
    if drive.kind != "chain":
        found.append(tr("Keep oil, fuel, solvents and acids off the belt."))
    return [joined(" ", found)] if found else []
