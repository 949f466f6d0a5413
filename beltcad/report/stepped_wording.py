"""Words the answer for a pair of stepped pulleys."""

from collections.abc import Iterator

from beltcad.common.amounts import Length, Power
from beltcad.common.text import Text, joined, localized, number, tr, tr_context
from beltcad.parts.shop_names import titled_name
from beltcad.sizing.search.stepped import SteppedPulleys

HEADINGS = tr_context("pulley", "Step"), tr("Driver"), tr("Driven"), tr("rpm"), tr("Capacity"), tr("Safety")


def belt_line(found: SteppedPulleys) -> Text:
    """Return the belt to order, and the center distance that it gives."""
    return tr("{belt}; center distance {center:.1f}", belt=found.belt.order_line, center=Length(found.center_distance))


def pulley_titles(found: SteppedPulleys) -> list[Text]:
    """Return the role and the name of each of the two pulleys."""
    wheels = (tr("Driver"), found.driver), (tr("Driven"), found.driven)
    return [joined(": ", [role, titled_name(wheel)]) for role, wheel in wheels]


def step_rows(found: SteppedPulleys, lang: str) -> Iterator[list[str]]:
    """Yield each step's cells under HEADINGS."""
    for step, (drive, speed) in enumerate(zip(found.drives, found.speeds, strict=True), 1):
        sizes = (tr("{size:g}", size=Length(pulley.pitch_diameter)) for pulley in drive.pulleys)
        capacity = tr("{power:.3g}", power=Power(drive.capacity)) if drive.capacity else Text("–")
        safety = f"{drive.safety_factor:.2f}" if drive.safety_factor else tr("unchecked")
        yield [localized(cell, lang) for cell in (str(step), *sizes, number(speed, 0), capacity, safety)]
