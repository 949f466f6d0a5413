"""Says how a belt's tension is tested: by pressing on the middle of its longest span, or by plucking it."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from beltcad.calculation import rules
from beltcad.calculation.formula import STATICS, Quantity, formula
from beltcad.common.amounts import Force, Length, Power
from beltcad.common.text import Text, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.log import Entry
from beltcad.sizing.statics.spans import span_frequency

TENSION_PER_FORCE = 16  # at a deflection of 1/64 of the span
BAR_OVER = 50  # mm; a wider timing belt is pressed through a stiff bar
NEW_TENSION = Quantity("new_tension", tr("Static tension of a new belt"), "T′", "N")


@formula(tr("Test deflection at mid-span"), "f = t/64", unit="mm", source=STATICS)
def deflection(t: float) -> float:
    """Return the test deflection in mm, for a span t in mm.

    >>> deflection(320)
    5.0
    """
    return t / 64


@formula(tr("Test force on a run-in belt"), "F = 4·T·f/t", unit="N", source=STATICS)
def deflection_force(T: float, f: float, t: float) -> float:
    """Return the force in N that deflects the middle of a span t by f, at a tension T in N.

    The belt is taken for a string. Its stiffness adds a little, so this force never sets it too tight.

    >>> deflection_force(800, f=10, t=640)
    50.0
    """
    return 4 * T * f / t


def setting_entries(
    tension: float, new: float, mass: float, span: float, known: Collection[str] = ()
) -> Iterator[Entry]:
    """Yield the figures by which a run-in and a new belt are set, but for those whose keys a method has given.

    The tensions are in N, the mass in kg/m and the span in mm.
    """
    if new > tension:
        yield NEW_TENSION.read(new, STATICS, T=tension)
        if mass:
            title = tr("Span frequency with a new belt")
            yield span_frequency(new, mass, span / 1000).renamed("new_span_frequency", title)
    if "deflection" in known:
        return
    depth = deflection(span)
    force = deflection_force(tension, depth, span)
    if new > tension:
        fresh = deflection_force(new, depth, span).renamed("deflection_force_new", tr("Test force on a new belt"))
        yield from (depth, fresh, force)
        yield tr(
            "A force of {new:.1f} on a new belt, or {run_in:.1f} on one that is run in, deflects the middle of that "
            "span by {deflection:.1f}.",
            new=Force(fresh),
            run_in=Force(force),
            deflection=Length(depth),
        )
    else:
        yield from (depth, force.renamed("deflection_force", tr("Test force")))
        yield tr(
            "A force of {force:.1f} deflects the middle of that span by {deflection:.1f}.",
            force=Force(force),
            deflection=Length(depth),
        )


class Setting(NamedTuple):
    """A setting holds what a fitter measures on one belt. Forces are in N."""

    tension: float
    force: float  # for the test deflection
    most_force: float | None  # where its maker gives a range
    frequency: float | None  # Hz; None if the belt's mass is not known


class TensionTest(NamedTuple):
    """A tension test is made on the longest span, with its settings for a new belt and for one that is run in."""

    span: float
    deflection: float
    new: Setting
    run_in: Setting

    @staticmethod
    def of(drive: Drive) -> "TensionTest | None":
        """Return the test of a drive's belt, or None for a chain or a belt whose tension is not known."""
        figures = drive.figures
        if drive.tension is None or "deflection" not in figures:
            return None
        run_in = Setting(
            drive.tension, figures["deflection_force"], figures.get("deflection_force_most"), drive.span_frequency
        )
        new = run_in
        if NEW_TENSION.key in figures:
            force = figures.get("deflection_force_new", run_in.force * figures[NEW_TENSION.key] / drive.tension)
            new = Setting(figures[NEW_TENSION.key], force, None, figures.get("new_span_frequency"))
        return TensionTest(max(drive.path.spans), figures["deflection"], new, run_in)


def load_with_new_belts(drive: Drive) -> float:
    """Return the load in N on the driver's shaft at rest, under the tension of new belts."""
    if not (drive.shaft_load and drive.tension):
        return 0
    return drive.shaft_load * drive.figures.get(NEW_TENSION.key, drive.tension) / drive.tension


def tension_basis(drive: Drive) -> Text:
    """Return what a belt's tension is for, and where it comes from."""
    step = next(step for step in reversed(drive.steps) if step.key == "tension")
    if (duty := drive.duty_at_driver) and duty.power:
        return tr(
            "The tension is for {power:.4g} at {rpm:.5g} rpm ({source}).",
            power=Power(duty.power),
            rpm=duty.rpm,
            source=next(check.source for check in drive.checks if check.key == rules.RATING.key),
        )
    return tr(
        "No power is given, so the tension is for the most that the belt can carry ({source}). It loads the driver's "
        "bearings with up to {load:.0f}, which may shorten their life. A lightly loaded drive needs less tension; "
        "give its power to get that.",
        source=step.source,
        load=Force(load_with_new_belts(drive)),
    )
