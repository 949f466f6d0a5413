"""The tables of a train's layout: its shafts, its stages, its wheels and its bearings."""

import math
from collections.abc import Sequence

from beltcad.common.amounts import Power, Torque
from beltcad.common.text import by_units, joined, number, tr, tr_context
from beltcad.drawing.elements import blocks
from beltcad.drawing.elements.figure import Figure
from beltcad.drawing.elements.marks import SMALL_TEXT
from beltcad.drawing.elements.sizes import size
from beltcad.drawing.forms.names import shaft_numeral
from beltcad.drawing.forms.style import Style
from beltcad.drawing.sheets.layout import force_figure, pulley_headings, pulley_rows
from beltcad.drawing.views.stations import placed_drives, stations_of
from beltcad.drawing.views.train_view import first_numbers, four_digits
from beltcad.sizing.train.plan import driven_of, driver_of
from beltcad.sizing.train.train import Train

_NONE = "–"
_WIDTH, _ASME_WIDTH = 180, 190  # that of the table of wheels
_ROTATIONS = {"cw": tr("clockwise"), "ccw": tr("anticlockwise")}


def _table(head: Sequence[str], rows: Sequence[Sequence[str]], shares: Sequence[float], style: Style) -> Figure:
    width = _ASME_WIDTH if style.is_asme else _WIDTH
    groups = [[[style.letter(cell) for cell in row] for row in group] for group in ([head], rows)]
    return blocks.table(groups, [width * share / sum(shares) for share in shares], blocks.ROW, SMALL_TEXT, left=[0])


def _shaft_table(train: Train, style: Style) -> Figure:
    power, torque = by_units(tr("Power, kW"), tr("Power, hp")), by_units(tr("Torque, N·m"), tr("Torque, lb·in"))
    turns, rows = {station.shaft: _ROTATIONS[station.rotation] for station in stations_of(train)}, []
    for index, shaft in enumerate(train.shafts):
        place = [_NONE if along is None else size(along) for along in (shaft.x, shaft.y)]
        amounts = (Power(shaft.power), Torque(shaft.torque))
        figures = [by_units(four_digits(float(amount)), four_digits(amount.in_inch_units)) for amount in amounts]
        name = joined("  ", [shaft_numeral(index), shaft.name])
        rows.append([name, *place, four_digits(shaft.rpm), turns.get(index, _NONE), *figures])
    head = [tr("Shaft"), "X", "Y", tr("Speed, rpm"), tr("Direction"), power, torque]
    return _table(head, rows, (44, 17, 17, 24, 30, 22, 26), style)


def _stage_table(train: Train, style: Style) -> Figure:
    placed, rows = placed_drives(train), []
    for index in range(len(train.stages)):
        ratio = number(train.shafts[index].rpm / train.shafts[index + 1].rpm, 3)
        if index not in placed:
            rows.append([str(index + 1), tr("Gearbox"), ratio, *[_NONE] * 3])
            continue
        drive, _, plane = placed[index]
        apart = drive.path.wheels[driven_of(drive)].center - drive.path.wheels[driver_of(drive)].center
        figures = map(size, (abs(apart), plane, drive.belt.width))
        rows.append([str(index + 1), drive.belt.short_name, ratio, *figures])
    head = [
        tr_context("of a train", "Stage"),
        tr("Belt or chain"),
        tr("Ratio"),
        tr("Center distance"),
        tr("Z of its plane"),
        tr("Width"),
    ]
    return _table(head, rows, (16, 54, 30, 32, 28, 20), style)


def _wheel_table(train: Train, style: Style) -> Figure:
    kinds, first = {drive.kind for drive in train.drives.values()}, first_numbers(train)
    head, widths = pulley_headings(kinds.pop() if len(kinds) == 1 else "", style)
    head[0] = style.letter(tr("Wheel"))
    groups = [pulley_rows(drive, style, origin, first[at]) for at, (drive, origin, _) in placed_drives(train).items()]
    return blocks.table([[head], *groups], widths, blocks.ROW, SMALL_TEXT, left=[0])


def _bearing_table(train: Train, style: Style) -> list[Figure]:
    rows = []
    for index, shaft in enumerate(train.shafts):
        if (made := shaft.countershaft) is None or shaft.y is None:
            continue
        row, reactions = made.bearing.row, shaft.rating.reactions if shaft.rating else ()
        mounting: list[str] = [_NONE] * 4
        if made.bearing.is_pillow_block:
            slot = joined("×", [size(row["slot_width"]), size(row["slot_length"])])
            mounting = [size(shaft.y - row["height"]), size(row["bolt_centers"]), slot, row.text("bolt")]
        for z in made.bearings:
            load = next((force_figure(math.hypot(*one.force)) for one in reactions if math.isclose(one.z, z)), _NONE)
            rows.append([shaft_numeral(index), made.bearing.name, size(z), *mounting, load])
    load = by_units(tr("Max. load, N"), tr("Max. load, lbf"))
    head = [
        tr("Shaft"),
        tr("Bearing"),
        "Z",
        tr("Y of its base"),
        tr("Bolt centers"),
        tr("Slots"),
        tr_context("their thread", "Bolts"),
        load,
    ]
    return [_table(head, rows, (14, 24, 18, 27, 29, 24, 14, 30), style)] if rows else []


def train_tables(train: Train, style: Style) -> list[Figure]:
    """Return the tables, the lowest on the sheet first."""
    return [
        *_bearing_table(train, style),
        *(table(train, style) for table in (_wheel_table, _stage_table, _shaft_table)),
    ]
