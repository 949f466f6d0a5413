"""Motors by frame: the shaft end, and the load that it may carry."""

import math
import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from beltcad.catalog import nema
from beltcad.catalog.names import key
from beltcad.catalog.tables import Curve, Row, Source, table
from beltcad.common.errors import BeltcadError
from beltcad.common.measures import INCH
from beltcad.common.text import Text, quoted, tr

LOADS = "motors/radial-loads.csv"
_TABLES = {"IEC": "motors/iec.csv", "AIR": "motors/air.csv"}
SERIES = (*_TABLES, "NEMA")
_STEPPERS = "motors/steppers.csv"
_POLES = (2, 4, 6, 8)
_MAX_SLIP = {50: 0.12, 60: 0.06}  # by mains frequency; small 50 Hz motors slip most, and the bands must not overlap
_AT_60_HZ = 0.9  # of the permitted load
POWER_AS_WRITTEN = 1.02  # 10 hp is a 7.5 kW motor, and 5 hp (3.73 kW) a 4 kW one
_FRAME = re.compile(r"(IEC|AIR)?(\d{2,3})([SML]?[AB]?)([2468])?(?:[УU]\D{0,2}\d)?")
_FORMS = "IEC, AIR, NEMA, 132M, АИР112M4, 184T, NEMA 56, NEMA 17"


@dataclass(frozen=True)
class Motor:
    """A motor, with its lengths in mm. A stepper has no height, poles or power here."""

    name: Text
    shaft: float
    shaft_length: float | None
    source: Source
    height: float = 0
    poles: int = 0
    power: float = 0  # kW: the most that is listed for this frame
    permitted_load: float | None = None  # N
    likely_load: float | None = None  # from the IEC frames either side; it ranks drives and judges none
    larger_frames_load: float = math.inf  # of the next IEC frame that is listed; this one takes no more
    overspeed: bool = False  # run faster than the speed for which its load is published
    assumed: bool = False  # from the duty, since no frame was given
    is_nema: bool = False  # it is an induction motor in one of NEMA's frames
    least_sheaves: nema.LeastSheaves | None = None  # None unless NEMA lists this very rating
    series: str = ""  # IEC, AIR or NEMA; none for a stepper

    @property
    def has_short_shaft(self) -> bool:
        """Whether it is in a TS frame, which is meant for a coupling."""
        return self.is_nema and self.name.endswith("TS")


def _poles_and_mains(rpm: float) -> tuple[int, int] | None:
    for mains, slip in _MAX_SLIP.items():
        for poles in _POLES:
            if 1 - slip <= rpm / (120 * mains / poles) <= 1:
                return poles, mains
    return None


def _height(row: Row) -> int:
    return int(row.text("frame").rstrip("SMLAB"))


def _iec_loads(poles: int, mains: int) -> dict[float, float]:
    """Return the permitted load in N of each IEC frame that has one, by its height."""
    rows, share = table(LOADS).where("poles", str(poles)), _AT_60_HZ if mains == 60 else 1
    return {load["frame"]: share * min(load.limit("valiadis"), load.limit("abm")) for load in rows}


def _likely_load(height: float, loads: dict[float, float]) -> float | None:
    heights = tuple(loads)
    return Curve(heights, tuple(loads.values())).linear(min(max(height, heights[0]), heights[-1]))


@cache
def _motor(series: str, row: Row, mains: int) -> Motor:
    height, poles, frame = _height(row), int(row["poles"]), row.text("frame")
    loads, iec = _iec_loads(poles, mains), series == "IEC"
    return Motor(
        name=tr("IEC {frame}", frame=frame) if iec else tr("AIR{frame}{poles}", frame=frame, poles=poles),
        shaft=row["shaft"],
        shaft_length=row["shaft_length"],
        source=row.source,
        height=height,
        poles=poles,
        power=row["power"],
        permitted_load=loads.get(height) if iec else None,
        likely_load=_likely_load(height, loads),
        larger_frames_load=next((loads[larger] for larger in loads if larger > height and iec), math.inf),
        series=series,
    )


@lru_cache(maxsize=64)  # every family of a search asks
def _for_duty(series: str, power: float, rpm: float) -> Motor | None:
    """Return the least motor of a series that gives the power at that speed."""
    if (running := _poles_and_mains(rpm)) is None:
        return None
    rows = table(_TABLES[series]).where("poles", str(running[0]))
    row = next((row for row in rows if row["power"] * POWER_AS_WRITTEN >= power), None)
    return _motor(series, row, running[1]) if row else None


@cache
def _nema_motor(frame: Row, poles: int, rating: Row | None) -> Motor:
    height = round(INCH * frame["height"], 4)
    return Motor(
        name=Text(f"NEMA {frame.text('frame')}"),
        shaft=round(INCH * frame["shaft"], 4),
        shaft_length=round(INCH * frame["shaft_length"], 4),
        source=frame.source,
        height=height,
        poles=poles,
        power=nema.power_of(rating) if rating else 0,
        likely_load=_likely_load(height, _iec_loads(poles, 60)) if poles else None,
        is_nema=True,
        least_sheaves=nema.least_sheaves(rating) if rating else None,
        series="NEMA",
    )


@lru_cache(maxsize=64)
def _nema_for_duty(power: float, rpm: float) -> tuple[Motor, ...]:
    """Return the least NEMA rating that gives the power at that speed, in each of its frames, the smallest first.

    Motors under the table's first rating are built in frames 48 and 56, so none is returned for them.
    """
    poles = nema.poles_at(rpm)
    rows = nema.ratings(poles) if poles else []
    enough = [row for row in rows if nema.power_of(row) * POWER_AS_WRITTEN >= power]
    if not (poles and enough) or power * POWER_AS_WRITTEN < nema.power_of(rows[0]):
        return ()
    return tuple(_nema_motor(nema.frame_of(row), poles, row) for row in enough if row["hp"] == enough[0]["hp"])


def motors_of(series: str, poles: int, mains: int = 50) -> list[Motor]:
    """Return one motor for each rating of a series, the weakest first. Of two NEMA frames it is the larger."""
    if series == "NEMA":
        by_rating = {row["hp"]: row for row in nema.ratings(poles)}
        return [_nema_motor(nema.frame_of(row), poles, row) for row in by_rating.values()]
    return [_motor(series, row, mains) for row in table(_TABLES[series]).where("poles", str(poles))]


def motors_at(series: str, rpm: float) -> list[Motor]:
    """Return the motors of a series that run at a speed, the weakest first; none if no induction motor does."""
    if series == "NEMA":
        return motors_of(series, poles) if (poles := nema.poles_at(rpm)) else []
    return motors_of(series, *running) if (running := _poles_and_mains(rpm)) else []


def speed_row(series: str, power: float, poles: int) -> Row:
    """Return the row whose `rpm` is the full-load speed of the least motor that gives a power, or of the greatest.

    An AIR motor whose speed is not listed takes that of the IEC motor of its rating.

    >>> [speed_row(series, 11, 4)["rpm"] for series in SERIES], speed_row("AIR", 30, 8)["rpm"]
    ([1466.0, 1447.0, 1750.0], 730.0)
    """
    if series == "NEMA":
        return nema.usual_speed(poles)
    rows = table(_TABLES[series]).where("poles", str(poles))
    row = next((row for row in rows if row["power"] >= power), rows[-1])
    return row if row.text("rpm") else speed_row("IEC", row["power"], poles)


def series_named(frame: str) -> str | None:
    """Return the series, if a frame names only that and leaves the size open."""
    return spelt if (spelt := _spelt(frame)) in SERIES else None


def _spelt(frame: str) -> str:
    return key(frame).replace("AИP", "AIR").replace("MЭK", "IEC")


def suggests_nema(rpm: float, american: bool) -> bool:
    """Return whether a motor with no frame named is taken for a NEMA motor."""
    return american and nema.poles_at(rpm) is not None


def assumed_motor(power: float, rpm: float, american: bool = False) -> Motor | None:
    """Return the motor that a duty suggests; None if none runs at that speed and at over half its power.

    It is an IEC motor, but for an American duty at a 60 Hz speed. Of two NEMA frames the larger is taken, since a
    pulley that has room for its shaft has room for the other's.

    >>> assumed_motor(11.19, 1750, american=True).name, assumed_motor(112, 1750, american=True)
    ('NEMA 254T', None)
    >>> assumed_motor(75, 1480).name, assumed_motor(75, 1480).permitted_load, assumed_motor(75, 2000)
    ('IEC 280S', 5150.0, None)
    """
    if suggests_nema(rpm, american):
        motor = next(reversed(_nema_for_duty(power, rpm)), None)
    else:
        motor = _for_duty("IEC", power, rpm)
    return replace(motor, assumed=True) if motor and power > motor.power / 2 else None


def _nearest_poles(rpm: float | None) -> tuple[int, int]:
    """Return the poles and the mains frequency that suit a speed best. An inverter may run a motor at any speed."""
    if rpm is None:
        return 4, 50
    return _poles_and_mains(rpm) or (min(_POLES, key=lambda poles: abs(math.log(rpm * poles / 6000))), 50)


def _by_frame(found: re.Match[str], rpm: float | None) -> Motor | None:
    series, height, letters = found[1] or "IEC", int(found[2]), found[3]
    poles, mains = _nearest_poles(rpm)
    if found[4] and int(found[4]) != poles:
        poles, mains = int(found[4]), 50
    rows = [row for row in table(_TABLES[series]).rows if _height(row) == height]
    # The shaft belongs to the height and the poles. Makers letter the lengths of one height differently.
    rows = [row for row in rows if row["poles"] == poles] or (rows if series == "IEC" and not found[4] else [])
    lettered = [row for row in rows if row.text("frame").startswith(f"{height}{letters}")]
    if not (lettered or (rows and series == "IEC")):
        return None
    motor = _motor(series, (lettered or rows)[-1], mains)
    motor = replace(motor, overspeed=rpm is not None and rpm > 120 * mains / motor.poles)
    return replace(motor, name=tr("IEC {frame}", frame=f"{height}{letters}")) if series == "IEC" else motor


def _by_nema_frame(frame: Row, power: float | None, rpm: float | None) -> Motor:
    """Return the least rating in a frame that gives the power, or else its greatest."""
    poles = (nema.poles_at(rpm) or _nearest_poles(rpm)[0]) if rpm else 4
    rows = nema.ratings(poles, frame)
    enough = (row for row in rows if power and nema.power_of(row) * POWER_AS_WRITTEN >= power)
    return _nema_motor(frame, poles, next(enough, rows[-1] if rows else None))


def _of_the_series(series: str, power: float | None, rpm: float | None) -> Motor:
    """Return the least motor of a series for a duty. Refuse a NEMA rating that is built with two sizes of shaft."""
    found: tuple[Motor | None, ...] = ()
    if power and rpm:
        found = _nema_for_duty(power, rpm) if series == "NEMA" else (_for_duty(series, power, rpm),)
    if not (motors := [motor for motor in found if motor]):
        lacking = tr(
            "no {series} motor in our table has this duty's power and speed; name its frame, or give bore and "
            "max_shaft_load",
            series=series,
        )
        raise BeltcadError(lacking).about("frame").suspecting("power", "torque", "rpm")
    if motors[0].shaft != motors[-1].shaft:
        doubt = tr(
            "this motor is built as {one} and as {other}, whose shafts differ; name the frame that is on its plate",
            one=motors[0].name,
            other=motors[-1].name,
        )
        raise BeltcadError(doubt).about("frame")
    return motors[-1]


def _is_nema_56(power: float | None, american: bool) -> bool:
    """Return whether a bare 56 means NEMA's frame. Refuse it where an American duty could have either."""
    if american and (power or 0) <= POWER_AS_WRITTEN * max(
        row["power"] for row in table(_TABLES["IEC"]).rows if _height(row) == 56
    ):
        raise BeltcadError(tr("frame 56 may be 'NEMA 56' or 'IEC 56'; write one of them")).about("frame")
    return american


def _stepper(spelt: str) -> Motor | None:
    rows = table(_STEPPERS).where("frame", spelt.removeprefix("NEMA")) if "NEMA" in spelt else []
    if not rows:
        return None
    return Motor(
        Text(f"NEMA {rows[0].text('frame')}"), rows[0]["shaft"], rows[0].optional("shaft_length"), rows[0].source
    )


def is_stepper(frame: str) -> bool:
    """Return whether a frame is that of a stepper motor."""
    return _stepper(key(frame)) is not None


def named_motor(frame: str, power: float | None, rpm: float | None, american: bool = False) -> Motor:
    """Return the motor of a frame, or the least motor of a series that gives the power in kW at that speed.

    >>> [named_motor(frame, 5.5, 1450).shaft for frame in ("IEC", "аир", "132M", "АИР 112М4 У2", "NEMA 17")]
    [38.0, 32.0, 38.0, 32.0, 5.0]
    >>> [named_motor(frame, 3.7, 1750).shaft for frame in ("NEMA", "184TC", "nema 254t", "56C")]
    [28.575, 28.575, 41.275, 15.875]
    """
    spelt = _spelt(frame)
    if spelt in SERIES:
        return _of_the_series(spelt, power, rpm)
    if (row := nema.frame_named(spelt)) and (spelt != "56" or _is_nema_56(power, american)):
        return _by_nema_frame(row, power, rpm)
    found = _FRAME.fullmatch(spelt)
    if motor := _by_frame(found, rpm) if found else _stepper(spelt):
        return motor
    raise BeltcadError(
        tr(
            "unknown frame {name} (see 'beltcad list motors'); frames are like {forms}",
            name=quoted(frame),
            forms=_FORMS,
        )
    ).about("frame")


def listed() -> list[Motor]:
    """Return every motor in the tables, the steppers last."""
    steppers = (_stepper(f"NEMA{row.text('frame')}") for row in table(_STEPPERS).rows)
    induction = (_motor(series, row, 50) for series, name in _TABLES.items() for row in table(name).rows)
    american = (
        _nema_motor(frame, int(rating["poles"]) if rating else 0, rating)
        for frame in nema.frames()
        for rating in [row for poles in _POLES for row in nema.ratings(poles, frame)] or (None,)
    )
    return [*induction, *american, *filter(None, steppers)]
