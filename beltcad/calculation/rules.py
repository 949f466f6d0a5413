"""Declare every rule by which a drive or a part is checked, in the order in which a report lists them."""

from beltcad.calculation.rule import Ranking, Rule, Scope, Trend, declared
from beltcad.common.text import tr

# What the belt or chain carries
RATING = declared(Rule("rating", tr("Rated power"), "kW"))
UNRATED = declared(
    Rule("unrated", tr("Wheel under the rated sizes"), "kW", "warn", ranking=Ranking.OF_THE_FAMILY, of_safety=True)
)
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
OWN_RATING = declared(Rule("own_rating", tr("Your rating against the published one"), "kW", "warn"))
BREAKING_LOAD = declared(Rule("breaking_load", tr("Breaking load of the chain"), "N", trend=Trend.SMOOTH))
TOOTH_LOAD = declared(Rule("tooth_load", tr("Load on the teeth"), "N"))
CORD_LOAD = declared(Rule("cord_load", tr("Tension of the cords"), "N"))
STARTING_TORQUE = declared(Rule("starting_torque", tr("Starting torque"), "N·m"))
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

# The user's limits, and the surroundings
RATIO_TOLERANCE = declared(Rule("ratio_tolerance", tr("Error of the driven speed"), "%", scope=Scope.WHEELS))
MAX_DIAMETER = declared(Rule("max_diameter", tr("Largest diameter"), "mm", scope=Scope.WHEELS, trend=Trend.MONOTONIC))
MAX_WIDTH = declared(Rule("max_width", tr("Width, your limit"), "mm"))
CENTER = declared(Rule("center", tr("Center distance, your limit"), "mm"))
CENTER_WISH = declared(
    Rule("center_wish", tr("Distance from the wished centers"), "%", "warn", ranking=Ranking.OF_THE_FAMILY)
)
TRAVEL_RANGE = declared(Rule("travel_range", tr("Centers over the travel, your limit"), "mm", "warn"))
USUAL_CENTER = declared(Rule("usual_center", tr("Center distance, advised"), "mm", "warn"))
TWO_STAGES = declared(Rule("two_stages", tr("Ratio in one stage"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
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

# The belt and its layout
BELT_SPEED = declared(Rule("belt_speed", tr("Belt speed"), "m/s", scope=Scope.WHEELS, trend=Trend.MONOTONIC))
FLEX_RATE = declared(Rule("flex_rate", tr("Bends of the belt"), "1/s", trend=Trend.MONOTONIC))
BELT_WIDTH = declared(Rule("belt_width", tr("Belt width over the small pulley"), "mm", "warn"))
WRAP = declared(Rule("wrap", tr("Wrap"), "°", trend=Trend.MONOTONIC, of_safety=True))
TEETH_IN_MESH = declared(Rule("teeth_in_mesh", tr("Teeth in mesh"), if_broken="warn", of_safety=True))
MESH = declared(Rule("mesh", tr("Mesh check"), scope=Scope.WHEELS, trend=Trend.MONOTONIC))
HUNTING_TOOTH = declared(Rule("hunting_tooth", tr("Hunting teeth"), if_broken="warn"))
GRIP = declared(Rule("grip", tr("Grip: ratio of tensions"), of_safety=True))
SLACK_TENSION = declared(Rule("slack_tension", tr("Tension of the slack span"), "N"))
IDLER = declared(Rule("idler", tr("Idler's size"), "mm", scope=Scope.WHEELS, trend=Trend.MONOTONIC))
IDLER_COUNT = declared(
    Rule(
        "idler_count", tr("Number of idlers"), scope=Scope.FAMILY, ranking=Ranking.OF_THE_FAMILY, trend=Trend.MONOTONIC
    )
)
SPRUNG_IDLER = declared(
    Rule("sprung_idler", tr("Sprung idler on the slack side"), scope=Scope.FAMILY, trend=Trend.MONOTONIC)
)
IDLER_SIDE = declared(
    Rule("idler_side", tr("Idlers on the tight side"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
LEAST_DIAMETER = declared(Rule("least_diameter", tr("Least diameter of the section"), "mm", "warn"))
LEAST_TEETH = declared(
    Rule("least_teeth", tr("Least teeth of the belt's pulley"), scope=Scope.WHEELS, trend=Trend.MONOTONIC)
)
FIT = declared(Rule("fit", tr("Fixed path against the belt"), "mm"))
FIT_SLACK = declared(Rule("fit_slack", tr("Slack for fitting"), "mm", "warn", has_margin=False))
TAKE_UP = declared(Rule("take_up", tr("Take-up"), "mm", "warn", has_margin=False))

# Chains
IMPACTS = declared(Rule("impacts", tr("Impacts of a link"), "1/s"))
ADVISED_IMPACTS = declared(Rule("advised_impacts", tr("Impacts of a link, advised"), "1/s", "warn"))
SPROCKET_TEETH = declared(
    Rule("sprocket_teeth", tr("Teeth, range of the method"), scope=Scope.WHEELS, trend=Trend.MONOTONIC)
)
ADVISED_TEETH = declared(Rule("advised_teeth", tr("Teeth, advised"), if_broken="warn"))
SPROCKET_SPEED = declared(Rule("sprocket_speed", tr("Sprocket's speed"), "rpm", "warn"))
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
CHAIN_LENGTH = declared(Rule("chain_length", tr("Centers, in pitches"), if_broken="warn"))
CHAIN_SLOPE = declared(Rule("chain_slope", tr("Slope of the chain"), "°", "warn", ranking=Ranking.OF_THE_FAMILY))

# The motor
MOTOR_POWER = declared(
    Rule("motor_power", tr("Power of the chosen motor"), "kW", "warn", ranking=Ranking.SPECIAL_MOTOR, of_safety=True)
)
MOTOR_PEAK = declared(Rule("motor_peak", tr("Peak torque of the motor"), "N·m", "warn", ranking=Ranking.OF_THE_FAMILY))
MOTOR_LOAD = declared(
    Rule("motor_load", tr("Load on the motor"), "N", "warn", ranking=Ranking.NONE, trend=Trend.SMOOTH)
)
MAX_SHAFT_LOAD = declared(Rule("max_shaft_load", tr("Shaft load, your limit"), "N", trend=Trend.SMOOTH))
STARTING_LOAD = declared(Rule("starting_load", tr("Shaft load at the start, your limit"), "N", "warn", of_safety=True))
MOTOR_PULLEY = declared(Rule("motor_pulley", tr("Least pulley of the motor"), "mm", "warn", of_safety=True))
MOTOR_BORE = declared(
    Rule("motor_bore", tr("Pulley fits the motor's shaft"), "mm", "warn", ranking=Ranking.MISFIT, trend=Trend.MONOTONIC)
)
MOTOR_SHAFT = declared(
    Rule("motor_shaft", tr("Belt over the motor's shaft end"), "mm", "warn", ranking=Ranking.SPECIAL_MOTOR)
)
MOTOR_ROOM = declared(Rule("motor_room", tr("Room for the motor"), "mm", "warn"))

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
SHAFT_BENDING = declared(
    Rule("shaft_bending", tr("Safety of the shaft in bending"), trend=Trend.SMOOTH, of_safety=True)
)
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
BUSH_HUB = declared(Rule("bush_hub", tr("Hub round the bush"), "mm", "warn", of_safety=True))
BEARING = declared(Rule("bearing", tr("Load on the wheel's bearing"), "N"))
BEARING_LIFE = declared(Rule("bearing_life", tr("Life of the wheel's bearing"), "h", "warn", of_safety=True))
BODY = declared(Rule("body", tr("Stress in hub, web or spokes"), "MPa", of_safety=True))
RIM_SPEED = declared(Rule("rim_speed", tr("Rim speed"), "m/s", scope=Scope.WHEELS, trend=Trend.MONOTONIC))
BALANCE = declared(Rule("balance", tr("Speed for balancing in one plane"), "m/s", "warn"))

# Notes, which rest on no figure
INPUT = declared(Rule("input", tr("How the input was understood"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
ASSUMED = declared(Rule("assumed", tr("Assumed values"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
UNVERIFIED = declared(Rule("unverified", tr("Unverified figures"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
EDITION = declared(Rule("edition", tr("Edition of the standard"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
GROOVE = declared(Rule("groove", tr("Groove of the pulleys"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
CONSTRUCTION = declared(Rule("construction", tr("Belt made to order"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
TENSIONER = declared(Rule("tensioner", tr("Means of tensioning"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
UNBRANDED = declared(Rule("unbranded", tr("Make of the belt"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY))
TWO_SPROCKETS = declared(
    Rule("two_sprockets", tr("Number of sprockets"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
HIGH_PEAK = declared(
    Rule("high_peak", tr("Peak beyond the method's classes"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
WHEEL_MATERIAL = declared(
    Rule("wheel_material", tr("Material for which the rating holds"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
FLAT_IDLER = declared(
    Rule("flat_idler", tr("Flat idler inside the belt"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
CATALOGUE_WHEEL = declared(Rule("buy", tr("Wheel from a catalogue")))
SUBSTITUTE = declared(
    Rule("substitute", tr("Pulleys of another profile"), if_broken="warn", ranking=Ranking.OF_THE_FAMILY)
)
NOISE = declared(Rule("noise", tr("Noise"), if_broken="warn", ranking=Ranking.NONE))
STOCK_PULLEY = declared(Rule("stock_pulley", tr("Stock pulley"), if_broken="warn", ranking=Ranking.SPECIAL_WHEEL))
STOCK_LENGTH = declared(Rule("stock_length", tr("Stock length"), if_broken="warn", ranking=Ranking.NONE))
STOCK_WIDTH = declared(Rule("stock_width", tr("Standard width"), if_broken="warn"))
FLANGES = declared(Rule("flanges", tr("Flanges of the pulleys"), if_broken="warn"))
OFFSET_LINK = declared(Rule("offset_link", tr("Offset link"), if_broken="warn"))
SLOW_CHAIN = declared(Rule("slow_chain", tr("Chain rated as a slow drive"), if_broken="warn"))
CHAIN_EDITION = declared(Rule("chain_edition", tr("Edition of the chain's rating"), if_broken="warn"))
MATERIAL = declared(Rule("material", tr("Material for the rim speed"), if_broken="warn"))
PART = declared(Rule("part", tr("Remark on a part"), if_broken="warn"))

# The rules of a whole train, beyond those of its stages.
SHAFT_SLOPE = declared(Rule("shaft_slope", tr("Slope of the shaft in its bearings"), "°"))
SHAFT_BEARING = declared(Rule("shaft_bearing", tr("Peak load on the shaft's bearing"), "N"))
SHAFT_BEARING_LIFE = declared(Rule("shaft_bearing_life", tr("Life of the shaft's bearings"), "h", "warn"))
CLEARANCE = declared(Rule("clearance", tr("Least clearance between the stages"), "mm"))
GEARBOX = declared(Rule("gearbox", tr("Rating of the gearbox"), "N·m"))
