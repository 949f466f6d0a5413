"""The part that a maker's order code stands for."""

from beltcad.catalog.chains import Chain
from beltcad.catalog.profiles import Profile, profiles
from beltcad.catalog.stock_wheels import families
from beltcad.catalog.stock_wheels.catalogue import WheelCatalogue
from beltcad.common import limits
from beltcad.parts.codes.products import PartCode
from beltcad.parts.stock.choice import require_usable
from beltcad.parts.wheels.pulleys import TimingPulley, VPulley
from beltcad.parts.wheels.sprockets import RollerSprocket


def stock_code(written: str, catalogue: WheelCatalogue) -> PartCode | None:
    """Return the bought wheel that has this code in a catalogue, or None if none has."""
    if len(written) > 2 * limits.NAME_CHARACTERS or (wheel := catalogue.coded(written)) is None:
        return None
    require_usable(wheel)
    belt, bought = families.meaning(wheel.family), {"buy": True, "_stock": wheel}
    if isinstance(belt, Profile):
        profile = belt.name if belt in profiles() else belt
        return PartCode(TimingPulley, {"profile": profile, "teeth": wheel.size, **bought}, {"belt_width": wheel.width})
    if isinstance(belt, Chain):
        return PartCode(RollerSprocket, {"chain": belt.name, "teeth": wheel.size, "rows": wheel.width, **bought})
    return PartCode(VPulley, {"section": belt, "pitch_diameter": wheel.size, "grooves": wheel.width, **bought})
