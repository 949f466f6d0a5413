"""Check how tightly a V-belt or a ribbed belt is bent, and say when a drive needs too many belts."""

from beltcad.calculation import rules
from beltcad.calculation.check import Check, Status, reaches
from beltcad.catalog.ribbed import RibbedSection
from beltcad.catalog.vbelts import VSection
from beltcad.common.amounts import Length
from beltcad.common.text import Text, called, tr
from beltcad.parts.wheels.ribbed import under_min_diameter
from beltcad.sizing.layout import SizedWheel


def idler(wheel: SizedWheel, advised: float, source: Text) -> Check:
    """Return the check of an idler against its advised diameter in mm, which only warns."""

    def complaint() -> Text:
        return tr(
            "idler {name} is smaller than GOST 1284.3 asks (d₁ inside, 1.35·d₁ outside); 0.1 is added to the "
            "service factor",
            name=called(wheel.name),
        )

    return rules.IDLER.citing(source).or_else("warn").at_least(wheel.teeth_or_diameter, advised, complaint, wheel.name)


def idler_bend(wheel: SizedWheel, section: VSection | RibbedSection, if_broken: Status) -> Check | None:
    """Return the broken check of an idler that bends the belt tighter than the section's minimum pulley, or None."""
    minimum = section.least_diameter or 0
    if reaches(wheel.pitch_diameter, minimum):
        return None
    too_tight = tr(
        "idler {name} bends the belt tighter than the minimum pulley of section {belt}, {least:g}, and would crack it",
        name=called(wheel.name),
        belt=section.name,
        least=Length(minimum),
    )
    rule = rules.IDLER.citing(section.source.name).or_else(if_broken)
    return rule.at_least(wheel.pitch_diameter, minimum, lambda: too_tight, wheel.name)


def too_many_belts(needed: int, limit: int) -> Text:
    """Return the advice for a drive that needs more belts than the search tries."""
    return tr(
        "the search stops at {most} belts, and this drive needs {needed}; give count = {needed} to have them",
        most=limit,
        needed=needed,
    )


def least_diameter(wheel: SizedWheel, section: VSection | RibbedSection) -> Check:
    """Return the check of a pulley against the section's minimum diameter."""

    def complaint() -> Text:
        return under_min_diameter(wheel.pitch_diameter, section.least_diameter or 0, section.name)

    rule = rules.LEAST_DIAMETER.citing(section.source.name)
    if not section.least_diameter:
        return rule.unchecked(tr("no minimum diameter is known for this section"), wheel.name)
    return rule.at_least(wheel.pitch_diameter, section.least_diameter, complaint, wheel.name)
