"""Seeded parts with several rims on one hub: their solids, pieces, plates and sheets, read back from the files."""

import random
import tempfile
from pathlib import Path

import beltcad as bc
from proof import catalogue, readback

COUNT = 120
NO_ROOM = (*catalogue.NO_ROOM, "is solid", "bolt hole")
# Each gives a rim of about that diameter.
RIMS = {
    "fine belt": lambda rng, size: f"{max(16, round(size / 3))}-{rng.choice(['GT2-6', 'HTD3M-9', 'RPP3-9'])}",
    "timing belt": lambda rng, size: f"{max(22, round(size / 4))}-{rng.choice(['RPP8-20', 'HTD5M-15', 'T10-16'])}",
    "V-belt": lambda rng, size: f"{rng.choice(['Z', 'A', 'SPZ', 'SPA'])}-{size}x{rng.choice([1, 1, 2])}",
    "ribbed belt": lambda rng, size: f"PJ-{size}x{rng.choice([4, 8])}",
    "chain": lambda rng, size: f"{max(13, round(size / 6))}-{rng.choice(['08B', 'ANSI 35', 'ПР-15.875-23', '06B-2'])}",
    "flat belt": lambda rng, size: f"FLAT-{size}x20",
}


def made(seed):
    """Return the stack of a seed: two to four rims, mostly of one kind, with the fixings in turn."""
    rng = random.Random(f"stack {seed}")
    sizes, kind = rng.sample(range(70, 200, 10), rng.choice([2, 2, 3, 4])), rng.choice(list(RIMS))
    rims = [bc.part(RIMS[kind if seed % 3 else rng.choice(list(RIMS))](rng, size)) for size in sizes]
    root = min(2 * rim.rim.floor_radius for rim in rims)
    fixing = list(catalogue.FIXINGS.values())[seed % len(catalogue.FIXINGS)](max(3, round(root / 5)), root)
    return bc.stack([rim.designation for rim in rims], **fixing, **rng.choice([{}, {}, {}, {"body": "web"}])), rims


def check_rims(solid, stack, rims):
    """Check that in each belt's plane the metal on +Y ends where it does on the lone wheel."""
    for rim, plane in zip(rims, stack.planes, strict=True):
        if rim.rim.teeth:
            root, row = rim.dimensions["root_diameter"] / 2, plane + rim.rim.teeth.rows[0]
            assert solid.isInside((0, root - 0.05, row)), f"{rim.designation} lacks its metal"
            assert not solid.isInside((0, root + 0.05, row)), f"{rim.designation} has no gap on +Y"


def prove(seed):
    """Check one stack's files, and return the outcomes."""
    try:
        stack, rims = made(seed)
    except bc.BeltcadError as error:
        assert any(words in str(error) for words in NO_ROOM), error
        return ["stacks refused: no room for that body or fixing"]
    pieces = [piece for piece in stack.pieces if piece is not stack]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        check_rims(readback.check_step(bc.export(stack, folder / "stack.step"), stack.volume), stack, rims)
        for piece in pieces:
            readback.check_step(bc.export(piece, folder / "piece.step"), piece.volume)
        for each in (stack, *pieces):
            readback.check_sheet(bc.export(each, folder / "sheet.dxf", sheet=("iso", "gost")[seed % 2]))
        if toothed := [rim for rim in rims if rim.rim.teeth]:
            plates = readback.cut_polygons(bc.export(stack, folder / "stack.cut.dxf"))
            for rim in toothed:
                assert any(abs(plate.area / rim.outline.area - 1) < 1e-3 for plate in plates), "a plate is missing"
    return ["stacks proven", *["pieces of stacks proven"] * len(pieces)]
