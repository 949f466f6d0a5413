"""Check the limits and the advice that go with the ANSI ratings."""

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.common.text import Text, joined, tr
from beltcad.sizing.duty import Assumed
from beltcad.sizing.layout import SizedWheel, WheelSet
from beltcad.sizing.methods.ansi_chain.formulas import ANSI, CURRENT, SLOW
from beltcad.sizing.oiling import OILINGS

MIN_TEETH, SMOOTH_TEETH, MAX_TEETH = 11, 17, 120
_SMOOTH_ABOVE = 100  # rpm
_DRIP_UP_TO = 2290  # rpm times the pitch in mm
_BATH_UP_TO, _BATH_ON_FEW_TEETH = 7, 14  # m/s
_ZONES = tr("Zones of lubrication, derived from the ANSI rating tables")

SLOW_DRIVE = rules.SLOW_CHAIN.citing(SLOW).broken(
    tr("the chain holds only as a slow drive, with first-grade chain and few starts; its wear is not calculated")
)
CURRENT_EDITION = rules.CHAIN_EDITION.citing(CURRENT).broken(
    tr(
        "the chain holds by the current ANSI formula, but not by the older one; use a chain that is rated by the "
        "current one"
    )
)
RATED_LIFE = tr("the rating is for 15,000 hours of running; for a shorter life, give your own as rating (--rating)")
OWN_OILING = rules.LUBRICATION.unchecked(
    tr("your own rating must hold at this speed, and with the oiling that the chain gets; ask its maker")
)
TWO_SPROCKETS = rules.TWO_SPROCKETS.citing(ANSI).broken(
    tr("the rating is for two sprockets; on more, the chain wears sooner")
)


def sprocket_teeth(smallest: SizedWheel) -> Check:
    """Return the check that the small sprocket has enough teeth for the ratings to hold."""

    def complaint() -> Text:
        return tr("the ratings hold from {least} teeth on the small sprocket", least=MIN_TEETH)

    return rules.SPROCKET_TEETH.citing(ANSI).at_least(smallest.teeth, MIN_TEETH, complaint, smallest.name)


def advised_teeth(wheels: WheelSet) -> list[Check]:
    """Return the checks that a fast small sprocket runs smoothly, and that the large one has not too many teeth."""
    rule, smallest = rules.ADVISED_TEETH.citing(ANSI), wheels.smallest
    largest = max(wheels.working, key=lambda wheel: (wheel.teeth, wheel.spec.power, wheel is wheels.driver))

    def rough() -> Text:
        return tr(
            "the method advises {advised} teeth on the small sprocket; {teeth:g} run less smoothly",
            advised=SMOOTH_TEETH,
            teeth=smallest.teeth,
        )

    def rides_up() -> Text:
        return tr("on more than {most} teeth a worn chain soon rides up", most=MAX_TEETH)

    found = [rule.at_least(smallest.teeth, SMOOTH_TEETH, rough, smallest.name)] if smallest.rpm > _SMOOTH_ABOVE else []
    return [*found, rule.at_most(largest.teeth, MAX_TEETH, rides_up, largest.name)]


def needed_oiling(smallest: SizedWheel, pitch: float, speed: float) -> str:
    """Return the key in OILINGS of the oiling that the rating needs. The pitch is in mm, and the speed in m/s."""
    if smallest.rpm * pitch < _DRIP_UP_TO:
        return "drip"
    bath_up_to = _BATH_ON_FEW_TEETH if smallest.teeth <= SMOOTH_TEETH else _BATH_UP_TO
    return "bath" if speed <= bath_up_to else "stream"


def lubrication(given: str, needed: str, wear_counts: bool, may_be_slow: bool) -> Check:
    """Return the check of the oiling that is given against that which is needed.

    Irregular oiling is less than any rating allows. A drive does not fail on oiling that is only assumed.
    """
    rule, order = rules.LUBRICATION.citing(_ZONES), ["irregular", *OILINGS]
    if order.index(given) >= order.index(needed):
        return rule.met()
    if not isinstance(given, Assumed):
        too_little = tr(
            "the rating holds only if the chain is oiled {way}, and with lubrication = '{given}' it would soon wear "
            "out; oil it that way, or use a belt",
            way=OILINGS[needed],
            given=given,
        )
        if wear_counts and may_be_slow:
            too_little = joined("; ", [too_little, tr("a stronger chain could run with this oiling as a slow drive")])
        return rule.or_else("fail" if wear_counts else "warn").broken(too_little)
    return rule.broken(
        tr(
            "the rating holds only if the chain is oiled {way}; if it is, give lubrication = '{needed}'",
            way=OILINGS[needed],
            needed=needed,
        )
    )
