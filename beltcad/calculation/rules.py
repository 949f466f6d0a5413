"""Declare every rule by which a drive or a part is checked, in the order in which a report lists them.

The docstring under a rule is its entry in the manual, and the comment over a group is that group's heading there.
"""

from beltcad.calculation.rule import Ranking, Rule, Scope, Trend, declared
from beltcad.common.text import tr

# What the belt or chain carries
RATING = declared(Rule("rating", tr("Rated power"), "kW"))
"""It fails if the rated power is under the design power."""
UNRATED = declared(
    Rule(
        "unrated", tr("Wheel smaller than the rated sizes"), "kW", "warn", ranking=Ranking.OF_THE_FAMILY, of_safety=True
    )
)
"""It warns of [a wheel under the rated sizes](methods.md#a-wheel-under-the-rated-sizes), and fails if even the smallest
rated wheel would not carry the load.
"""
UNRATED_SPEED = declared(
    Rule(
        "unrated_speed",
        tr("Speed beyond the rating table"),
        "kW",
        "warn",
        ranking=Ranking.OF_THE_FAMILY,
        of_safety=True,
    )
)
"""It warns if [a ramp](methods.md#inertia-peak-and-natural-frequency) ends beyond the table's speeds, and fails if even
the table's last pull would not carry the load.
"""
OWN_RATING = declared(Rule("own_rating", tr("Your rating against the published one"), "kW", "warn"))
"""It warns if your `rating` is over 1.5 times the published one. That limit is ours."""
BREAKING_LOAD = declared(Rule("breaking_load", tr("Breaking load of the chain"), "N", trend=Trend.SMOOTH))
"""It fails if the greatest tension, with the service factor or at the start, is over the chain's strength. Under your
own `rating`, it warns over a sixth of that strength.
"""
TOOTH_LOAD = declared(Rule("tooth_load", tr("Load on the teeth"), "N"))
"""It fails if a polyurethane belt's teeth are overloaded."""
CORD_LOAD = declared(Rule("cord_load", tr("Cord tension"), "N"))
"""It fails if a polyurethane belt's cords are over their allowed tension, or an open GT belt's would break. It is
unchecked for other belts under your own rating.
"""
STARTING_TORQUE = declared(Rule("starting_torque", tr("Starting torque"), "N·m"))
"""It fails over what the drive is [rated for](methods.md#the-starting-torque). If none is given, it is unchecked for T,
AT and reversing HTD belts.
"""
STARTING_SLACK = declared(
    Rule(
        "starting_slack",
        tr("Tension for the starting torque"),
        "N",
        "warn",
        ranking=Ranking.OF_THE_FAMILY,
        of_safety=True,
    )
)
"""It warns if the starting torque slackens a timing belt."""

# Your limits and the surroundings
RATIO_TOLERANCE = declared(Rule("ratio_tolerance", tr("Driven speed error"), "%", scope=Scope.WHEELS))
"""It fails beyond your limit."""
MAX_DIAMETER = declared(Rule("max_diameter", tr("Largest diameter"), "mm", scope=Scope.WHEELS, trend=Trend.MONOTONIC))
"""It fails beyond your limit."""
MAX_WIDTH = declared(Rule("max_width", tr("Belt width against your limit"), "mm"))
"""It fails beyond your limit."""
CENTER = declared(Rule("center", tr("Center distance against your limit"), "mm"))
"""It fails outside your range."""
CENTER_WISH = declared(
    Rule("center_wish", tr("Deviation from the wanted center distance"), "%", "warn", ranking=Ranking.OF_THE_FAMILY)
)
"""It warns over 15 % from your wish."""
TRAVEL_RANGE = declared(Rule("travel_range", tr("Travel against your range of centers"), "mm", "warn"))
"""It warns if fitting or tensioning leaves your range of `center`."""
USUAL_CENTER = declared(Rule("usual_center", tr("Recommended center distance"), "mm", "warn"))
"""It warns outside the method's advice."""
TWO_STAGES = declared(Rule("two_stages", tr("Ratio in one stage"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It warns over 7."""
TEMPERATURE = declared(
    Rule(
        "temperature",
        tr("Temperature"),
        "°C",
        scope=Scope.FAMILY,
        ranking=Ranking.ASKED_FOR,
        trend=Trend.MONOTONIC,
        of_safety=True,
    )
)
"""A Megadyne belt fails outside −25 to 80 °C, or −35 to 115 °C for Platinum. A GOST V-belt warns outside −30 to 60 °C,
and a wedge or cogged belt outside −30 to 70 °C.
"""
ANTISTATIC = declared(
    Rule(
        "antistatic",
        tr("Antistatic"),
        scope=Scope.FAMILY,
        ranking=Ranking.ASKED_FOR,
        trend=Trend.MONOTONIC,
        of_safety=True,
    )
)
"""Megadyne's belts fail, except Silver, Gold and those made so to order. Other belts are unchecked."""

# The belt and its layout
BELT_SPEED = declared(Rule("belt_speed", tr("Belt speed"), "m/s", scope=Scope.WHEELS, trend=Trend.MONOTONIC))
"""A classical V-belt fails over 30 m/s, a wedge belt over 42, and T and AT belts over Mulco's 40 to 80. Other timing
belts warn over 30.
"""
FLEX_RATE = declared(Rule("flex_rate", tr("Belt flexing frequency"), "1/s", trend=Trend.MONOTONIC))
"""A wedge belt fails over 100 bends a second, and ZX to CX over 80."""
BELT_WIDTH = declared(Rule("belt_width", tr("Belt width against the pulley diameter"), "mm", "warn"))
"""It warns if a timing belt is wider than its small pulley's diameter."""
WRAP = declared(Rule("wrap", tr("Wrap"), "°", trend=Trend.MONOTONIC, of_safety=True))
"""A loaded wheel fails under 60° with a timing belt, and under 90° with a chain or a V-belt (70° by GOST's 1980
edition). A chain without automatic tensioning warns under 120°.
"""
TEETH_IN_MESH = declared(Rule("teeth_in_mesh", tr("Teeth in mesh"), if_broken="warn", of_safety=True))
"""It warns under 6 on a timing pulley, and under 3 on an idler sprocket."""
MESH = declared(Rule("mesh", tr("Mesh check"), scope=Scope.WHEELS, trend=Trend.MONOTONIC))
"""It fails if the belt's tooth [does not fit](methods.md#mesh-check) a groove, and is listed only then."""
HUNTING_TOOTH = declared(Rule("hunting_tooth", tr("Hunting teeth"), if_broken="warn"))
"""It warns if the belt's teeth are a multiple of a pulley's."""
GRIP = declared(Rule("grip", tr("Tension ratio against slip"), of_safety=True))
"""It fails if a V-belt would slip under the [true tensions](#forces)."""
SLACK_TENSION = declared(Rule("slack_tension", tr("Tension of the slack span"), "N"))
"""It fails if a span of a timing belt would go slack."""
IDLER = declared(Rule("idler", tr("Idler diameter"), "mm", scope=Scope.WHEELS, trend=Trend.MONOTONIC))
"""It fails under the smallest pulley of a V-belt's section, or of a timing belt's drive; for T, AT and GT, under the
maker's minimum. It warns under GOST's d₁ inside or 1.35·d₁ outside, and under the advised size for GT and open belts.
"""
IDLER_COUNT = declared(
    Rule(
        "idler_count", tr("Number of idlers"), scope=Scope.FAMILY, ranking=Ranking.OF_THE_FAMILY, trend=Trend.MONOTONIC
    )
)
"""A wedge or cogged belt fails with over three, where Optibelt's table ends. Under your own `rating` it warns."""
SPRUNG_IDLER = declared(
    Rule("sprung_idler", tr("Sprung idler on the slack side"), scope=Scope.FAMILY, trend=Trend.MONOTONIC)
)
"""It fails if a sprung idler is in a reversing drive, or on a chain's tight side."""
IDLER_SIDE = declared(
    Rule("idler_side", tr("Idlers on the tight side"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
"""It warns of an idler on the tight side."""
LEAST_DIAMETER = declared(Rule("least_diameter", tr("Minimum pulley for the section"), "mm", "warn"))
"""It warns under the diameter that the standard advises."""
LEAST_TEETH = declared(Rule("least_teeth", tr("Minimum number of teeth"), scope=Scope.WHEELS, trend=Trend.MONOTONIC))
"""Under Mulco's minimum, an endless T or AT belt fails and an open one warns."""
FIT = declared(Rule("fit", tr("Path length against the belt length"), "mm"))
"""Where no pulley moves, a V-belt fails if it is over 0.5 % off its path. That allowance is ours."""
FIT_SLACK = declared(Rule("fit_slack", tr("Slack for fitting"), "mm", "warn", has_margin=False))
"""It warns if the moving pulley cannot travel far enough to fit the belt."""
TAKE_UP = declared(Rule("take_up", tr("Take-up allowance"), "mm", "warn", has_margin=False))
"""It warns if that pulley cannot take up all the stretch."""

# Chains
IMPACTS = declared(Rule("impacts", tr("Link impacts"), "1/s"))
"""It fails over 20 a second."""
ADVISED_IMPACTS = declared(Rule("advised_impacts", tr("Recommended link impacts"), "1/s", "warn"))
"""It warns over the limit that some textbooks set."""
SPROCKET_TEETH = declared(
    Rule("sprocket_teeth", tr("Number of teeth within the method"), scope=Scope.WHEELS, trend=Trend.MONOTONIC)
)
"""It fails outside the method's range."""
ADVISED_TEETH = declared(Rule("advised_teeth", tr("Recommended number of teeth"), if_broken="warn"))
"""It warns under the method's advice for a sprocket, or Bando's for an XL to XXH pulley."""
SPROCKET_SPEED = declared(Rule("sprocket_speed", tr("Sprocket speed"), "rpm", "warn"))
"""It warns over the speed that is advised for the pitch."""
LUBRICATION = declared(
    Rule(
        "lubrication",
        tr("Lubrication"),
        if_broken="warn",
        scope=Scope.WHEELS,
        ranking=Ranking.OF_THE_FAMILY,
        trend=Trend.MONOTONIC,
    )
)
"""An ANSI or ISO chain fails if it needs better oiling than you state. If you state none, it warns where drip oiling is
not enough.
"""
CHAIN_LENGTH = declared(Rule("chain_length", tr("Center distance in pitches"), if_broken="warn"))
"""It warns outside 30 to 50 pitches."""
CHAIN_SLOPE = declared(Rule("chain_slope", tr("Slope of the chain"), "°", "warn", ranking=Ranking.OF_THE_FAMILY))
"""It warns over 60° if there is no tensioner."""

# Motors
MOTOR_POWER = declared(
    Rule("motor_power", tr("Power of the chosen motor"), "kW", "warn", ranking=Ranking.SPECIAL_MOTOR, of_safety=True)
)
"""It warns if these wheels take more than [the chosen motor](methods.md#from-the-driven-shaft-to-the-motor) gives."""
MOTOR_PEAK = declared(Rule("motor_peak", tr("Peak torque of the motor"), "N·m", "warn", ranking=Ranking.OF_THE_FAMILY))
"""It warns if a ramp takes more than the motor's rated torque, since no table of ours says how much more it gives
briefly.
"""
MOTOR_LOAD = declared(
    Rule("motor_load", tr("Radial load on the motor"), "N", "warn", ranking=Ranking.NONE, trend=Trend.SMOOTH)
)
"""It warns over the lower of two makers' figures for the middle of the shaft end, less 10 % at 60 Hz."""
MAX_SHAFT_LOAD = declared(Rule("max_shaft_load", tr("Shaft load against your limit"), "N", trend=Trend.SMOOTH))
"""It fails beyond your limit."""
STARTING_LOAD = declared(
    Rule("starting_load", tr("Starting shaft load against your limit"), "N", "warn", of_safety=True)
)
"""It warns if the starting torque loads a shaft beyond your `max_shaft_load`."""
MOTOR_PULLEY = declared(Rule("motor_pulley", tr("Minimum motor pulley"), "mm", "warn", of_safety=True))
"""It warns under NEMA's minimum for four poles, or 0.9 of it for a timing belt. A NEMA motor has its own minimum, for
V-belts and timing belts.
"""
MOTOR_BORE = declared(
    Rule("motor_bore", tr("Pulley fits the motor's shaft"), "mm", "warn", ranking=Ranking.MISFIT, trend=Trend.MONOTONIC)
)
"""It warns if the pulley cannot take the shaft and key of an assumed motor."""
MOTOR_SHAFT = declared(
    Rule("motor_shaft", tr("Belt width against the motor shaft"), "mm", "warn", ranking=Ranking.SPECIAL_MOTOR)
)
"""It warns if the belt is wider than the shaft end is long."""
MOTOR_ROOM = declared(Rule("motor_room", tr("Room for the motor"), "mm", "warn"))
"""It warns if the center distance is under 1.75 times the frame size, or the frame size plus the driven wheel's radius.
That rule is ours.
"""

# Shafts, fixings and bodies
SHAFT = declared(
    Rule(
        "shaft",
        tr("Shaft diameter"),
        "mm",
        scope=Scope.ANY_DRIVE,
        ranking=Ranking.OF_THE_FAMILY,
        trend=Trend.MONOTONIC,
        of_safety=True,
    )
)
"""It fails if torsion alone makes steel C45 yield. It warns under ∛(1000·T/4) mm, a textbook's estimate."""
SHAFT_BENDING = declared(
    Rule("shaft_bending", tr("Safety of the shaft in bending"), trend=Trend.SMOOTH, of_safety=True)
)
"""It fails if the shaft [yields, or has a safety factor under 1 against fatigue](#a-shaft-in-bending). It warns under
1.5.
"""
KEY = declared(
    Rule(
        "key",
        tr("Pressure on the key"),
        "MPa",
        scope=Scope.WHEELS,
        ranking=Ranking.OF_THE_FAMILY,
        trend=Trend.MONOTONIC,
        of_safety=True,
    )
)
"""It fails over 1.3 times the shaft's yield strength. It warns over 110 MPa in steel, 75 in iron or 60 in aluminium;
or, with the service factor, over 0.9 of the yield strength.
"""
SET_SCREW = declared(
    Rule(
        "set_screw",
        tr("Torque on the set screws"),
        "N·m",
        scope=Scope.FAMILY,
        ranking=Ranking.OF_THE_FAMILY,
        trend=Trend.MONOTONIC,
        of_safety=True,
    )
)
"""With no key, it fails over what the screws hold, and warns over a quarter of what one holds."""
BUSH = declared(
    Rule(
        "bush",
        tr("Torque on the bush"),
        "N·m",
        scope=Scope.FAMILY,
        ranking=Ranking.OF_THE_FAMILY,
        trend=Trend.MONOTONIC,
    )
)
"""It fails over the maker's torque."""
BUSH_HUB = declared(Rule("bush_hub", tr("Hub diameter for the bush"), "mm", "warn", of_safety=True))
"""It warns under the makers' minimum diameter."""
BEARING = declared(Rule("bearing", tr("Load on the wheel's bearing"), "N"))
"""It fails over the bearing's static rating. The bearing's speed is not checked."""
BEARING_LIFE = declared(Rule("bearing_life", tr("Life of the wheel's bearing"), "h", "warn", of_safety=True))
"""It warns under 10,000 hours by ISO 281. That minimum is recalled."""
BODY = declared(Rule("body", tr("Stress in hub, web or spokes"), "MPa", of_safety=True))
"""It fails over 305 MPa in steel or 250 in iron, and warns over our own limits of 100 and 50."""
RIM_SPEED = declared(Rule("rim_speed", tr("Rim speed"), "m/s", scope=Scope.WHEELS, trend=Trend.MONOTONIC))
"""It fails over 30 m/s in iron, 60 in steel or 80 in aluminium. The last two are recalled."""
BALANCE = declared(Rule("balance", tr("Speed for balancing in one plane"), "m/s", "warn"))
"""It warns where two planes are needed: over 30 m/s, or over 20 for an iron or V-pulley that is under four face widths
across. Such a pulley needs one plane over 5 m/s.
"""

# Remarks that rest on no figure
INPUT = declared(Rule("input", tr("How the input was understood"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It says how a doubtful input was read."""
ASSUMED = declared(Rule("assumed", tr("Assumed values"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It names what was not given."""
UNVERIFIED = declared(Rule("unverified", tr("Unverified figures"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It names an [unverified source](sources.md)."""
EDITION = declared(Rule("edition", tr("Edition of the standard"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It names a formula from another edition."""
GROOVE = declared(Rule("groove", tr("Groove of the pulleys"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It says that the section has no known groove."""
CONSTRUCTION = declared(Rule("construction", tr("Belt made to order"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It says that the belt is made to order."""
TENSIONER = declared(Rule("tensioner", tr("Means of tensioning"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It warns that no pulley moves."""
UNBRANDED = declared(Rule("unbranded", tr("Make of the belt"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
"""It warns that another make may carry less."""
TWO_SPROCKETS = declared(
    Rule("two_sprockets", tr("Number of sprockets"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
"""It warns that the chain is rated for two."""
HIGH_PEAK = declared(
    Rule("high_peak", tr("Peak beyond the method's classes"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
"""It warns that the method does not cover the starting torque."""
WHEEL_MATERIAL = declared(
    Rule("wheel_material", tr("Material for which the rating holds"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
"""It warns of a plastic working wheel, or a Platinum pulley that is not of steel or grey iron."""
FLAT_IDLER = declared(
    Rule("flat_idler", tr("Flat idler inside the belt"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
"""It warns of one inside a wedge belt."""
CATALOGUE_WHEEL = declared(Rule("buy", tr("Wheel from a catalogue")))
"""It fails if no [catalogue wheel](buying.md#bought-or-made) serves where one is to be bought."""
SUBSTITUTE = declared(
    Rule("substitute", tr("Pulleys of another profile"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
"""It warns that an RPP belt runs on bought HTD pulleys."""
NOISE = declared(Rule("noise", tr("Noise"), if_broken="warn", ranking=Ranking.NONE))
"""It warns from a pitch of 8 mm, if the pitch in mm times the speed in m/s is over 140. That rule is ours."""
STOCK_PULLEY = declared(Rule("stock_pulley", tr("Stock pulley"), if_broken="warn", ranking=Ranking.SPECIAL_WHEEL))
"""It warns of a size that is seldom stocked."""
STOCK_LENGTH = declared(Rule("stock_length", tr("Stock length"), if_broken="warn", ranking=Ranking.NONE))
"""It warns of a length that is not stocked."""
STOCK_WIDTH = declared(Rule("stock_width", tr("Standard width"), if_broken="warn"))
"""It warns of a width that is cut to order."""
FLANGES = declared(Rule("flanges", tr("Flanges of the pulleys"), if_broken="warn"))
"""It warns that flanges are missing."""
OFFSET_LINK = declared(Rule("offset_link", tr("Offset link"), if_broken="warn"))
"""It warns of an odd number of links."""
SLOW_CHAIN = declared(Rule("slow_chain", tr("Chain rated as a slow drive"), if_broken="warn"))
"""It warns that the chain's wear is not calculated."""
CHAIN_EDITION = declared(Rule("chain_edition", tr("Edition of the chain's rating"), if_broken="warn"))
"""It warns that only the current ANSI formula passes the chain."""
MATERIAL = declared(Rule("material", tr("Material for the rim speed"), if_broken="warn"))
"""It says that the pulleys must be of steel."""
PART = declared(Rule("part", tr("Remark on a part"), if_broken="warn"))
"""It repeats a warning about one wheel."""

# Trains
SHAFT_SLOPE = declared(Rule("shaft_slope", tr("Slope of the shaft in its bearings"), "°"))
"""It fails over 1° in a pillow block, or 0.003 rad in a plain ball bearing."""
SHAFT_BEARING = declared(Rule("shaft_bearing", tr("Peak load on the shaft's bearing"), "N"))
"""It fails over the bearing's static rating."""
SHAFT_BEARING_LIFE = declared(Rule("shaft_bearing_life", tr("Life of the shaft's bearings"), "h", "warn"))
"""It warns under 10,000 hours by ISO 281, and fails under your `bearing_life`."""
CLEARANCE = declared(Rule("clearance", tr("Minimum clearance between the stages"), "mm"))
"""It fails if a wheel, span, shaft or bearing comes within 1 mm of another stage."""
GEARBOX = declared(Rule("gearbox", tr("Rating of the gearbox"), "N·m"))
"""It is always unchecked, and gives the torque, speed and radial loads to put to the maker."""
