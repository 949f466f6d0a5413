"""A seeded sample of each catalogue: the solid has the printed sizes, and the outline sheet gives the code."""

import random
import tempfile
from pathlib import Path

import beltcad as bc
from proof import readback
from proof.recompute.stock import WHEEL_TABLES
from proof.recompute.tables import TABLES, rows

EACH = 30  # wheels of each catalogue
MOST_TEETH = 125  # the kernel is slow to read larger ones back
AS_PRINTED = 0.02  # mm
NOT_SERVED = ("sizes of its bush", "hub is too", "pilot bore of", "not sold for")


def cases():
    """Yield a catalogue's name and the place of a row in it."""
    for name in WHEEL_TABLES:
        usable = [
            place
            for place, row in enumerate(rows(name))
            if "misprint" not in row.get("flag", "") and (row.get("teeth") or 0) <= MOST_TEETH
        ]
        yield from ((name, place) for place in random.Random(name).sample(usable, EACH))


def code_of(name, place):
    """Return a row's code as it is printed, with any leading zeros."""
    lines = [line for line in (TABLES / name).read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    return lines[1 + place].split(",")[1]


def bore_for(row, place):
    """Return a bore for every other wheel: one that its bush is sold with, or a little over its pilot bore."""
    if place % 2:
        return {}
    sold = [each["bore"] for each in rows("stock/bush-bores.csv") if each["bush"] == row.get("bush")]
    return {
        "bore": sold[len(sold) // 2] if sold else round(row.get("pilot_bore") or (row.get("max_bore") or 30) / 2) + 2
    }


def prove(case):
    """Check one wheel's files against its row, and return the outcomes."""
    name, place = case
    row, code = rows(name)[place], code_of(*case)
    try:
        part = bc.part(f"{row['maker']} {code}", buy=True, **bore_for(row, place))
    except bc.BeltcadError as error:
        assert any(words in str(error) for words in NOT_SERVED), error
        return ["bought wheels refused: an unknown bush, or no room for that bore"]
    with tempfile.TemporaryDirectory() as folder:
        box = readback.check_step(bc.export(part, Path(folder) / "wheel.step"), part.volume).BoundingBox()
        sheet = bc.export(part, Path(folder) / "wheel.dxf", sheet=("iso", "gost")[place // 2 % 2])
        readback.check_sheet(sheet)
        assert code in " ".join(readback.texts(sheet)), "the sheet lacks the code"
    if across := max(row.get(size) or 0 for size in ("outside_diameter", "flange_diameter")):
        across = max(across, row.get("hub_diameter") or 0)
        # Teeth need not stand on the axes, so the box may be a little smaller.
        assert 0.96 * across < max(box.xlen, box.ylen) < across + AS_PRINTED, f"it is {box.xlen} across, not {across}"
    length = max(row.get(size) or 0 for size in ("face", "hub_length"))
    assert box.zlen > length - AS_PRINTED, f"it is {box.zlen} long, not {length}"
    assert abs(box.zlen - part.dimensions["overall_width"]) < AS_PRINTED, "its width is not the stated one"
    return ["bought wheels proven"]
