"""Regenerates the pictures in docs/pictures.

python scripts/pictures.py [examples]
"""

import io
import sys
from pathlib import Path

import browsing
import cadquery as cq
import numpy as np
from cadquery import cqgi
from PIL import Image

import beltcad as bc
from beltcad.drawing.picture.shaded import shaded_png

ROOT = Path(__file__).resolve().parent.parent
THUMBNAIL = (440, 260)
LIGHT = np.array([-0.35, 0.5, 0.79])


def view_matrix(turn, tilt):
    a, b = np.radians([turn, tilt])
    about_y = np.array([[np.cos(a), 0, np.sin(a)], [0, 1, 0], [-np.sin(a), 0, np.cos(a)]])
    return np.array([[1, 0, 0], [0, np.cos(b), -np.sin(b)], [0, np.sin(b), np.cos(b)]]) @ about_y


def triangles(assembly):
    for shape, _, place, colour in assembly:
        points, corners = shape.tessellate(0.1, 0.25)
        matrix = place.wrapped.Transformation()
        move = np.array([[matrix.Value(row, column) for column in (1, 2, 3, 4)] for row in (1, 2, 3)])
        moved = np.array([point.toTuple() for point in points]) @ move[:, :3].T + move[:, 3]
        yield moved[np.array(corners)], np.array(colour.toTuple()[:3] if colour else (0.6, 0.65, 0.7))


def render(assembly, file, width=1200, turn=-24, tilt=20):
    """A shaded view through a depth buffer, so that no screen or OpenGL is needed."""
    meshes = [(mesh @ view_matrix(turn, tilt).T, colour) for mesh, colour in triangles(assembly)]
    every = np.concatenate([mesh.reshape(-1, 3) for mesh, _ in meshes])
    low, scale = every.min(0), (2 * width - 40) / np.ptp(every[:, 0])
    height = int(np.ptp(every[:, 1]) * scale) + 40
    image, depth = np.ones((height, 2 * width, 3)), np.full((height, 2 * width), -np.inf)
    for mesh, colour in meshes:
        for a, b, c in (mesh - low) * scale + 20:
            normal = np.cross(b - a, c - a)
            if normal[2] <= 1e-9:
                continue
            (x0, y0, _), (x1, y1, _) = np.min([a, b, c], 0).astype(int), np.max([a, b, c], 0).astype(int) + 2
            y, x = np.ogrid[y0:y1, x0:x1]
            z = a[2] - (normal[0] * (x - a[0]) + normal[1] * (y - a[1])) / normal[2]
            seen = z > depth[y0:y1, x0:x1]
            for p, q in ((a, b), (b, c), (c, a)):
                seen &= (q[0] - p[0]) * (y - p[1]) >= (q[1] - p[1]) * (x - p[0])
            depth[y0:y1, x0:x1][seen] = z[seen]
            shade = max(0, normal @ LIGHT) / np.linalg.norm(normal)
            image[y0:y1, x0:x1][seen] = np.clip(colour * (0.45 + 0.6 * shade) + 0.18 * shade**2, 0, 1)
    Image.fromarray((255 * image[::-1]).astype(np.uint8)).reduce(2).save(file, optimize=True)


def gallery():
    parts = (
        bc.part("32-RPP14-40", bore=40, hub="projecting"),
        bc.part("B-250x3", bore=45),
        bc.part("25-2ПР-25.4-114", bore=45),
        bc.part("8-P2-63-63", bore=50, body="spokes"),
    )
    row, x = cq.Assembly(), 0
    for part in parts:
        x += part.dimensions["outside_diameter"] / 2 + 15
        row.add(bc.solid(part), loc=cq.Location((x, 0.14 * x, 0)))
        x += part.dimensions["outside_diameter"] / 2 + 15
    return row


def designer(file):
    with browsing.browser() as browser, browsing.served() as server:
        tab = browsing.Designer(browser.new_context(), server.address)
        duty = {"power": "5.5", "hours": "16", "rpm": "1450", "driven_rpm": "725", "machine": "fan"}
        tab.enter({f"drive.duty.{key}": text for key, text in duty.items()} | {"drive.pulley.0.frame": "IEC"})
        tab.fold("More duty settings")
        tab.enter({"drive.duty.rotation": "cw", "drive.duty.prime_mover": "induction dol"})
        tab.fold("More duty settings")
        tab.enter({"drive.belt.type": "RPP8", "drive.space.center": "600"})
        tab.tab("layout")
        for tool in ("Add an idler", "Other side of the belt", "On a pivot", "Fit"):
            tab.press(tool)
        tab.tab("first")
        tab.page.evaluate("document.activeElement.blur()")
        tab.page.mouse.move(0, 0)
        tab.page.wait_for_timeout(1000)  # for the buttons' ripples
        tab.page.screenshot(path=file)


def shown_by(script):
    shown = cq.Assembly()
    for result in cqgi.parse(script.read_text(encoding="utf-8")).build().results:
        if not result.options.get("alpha"):  # a guard that is seen through would hide the rest here
            shown.add(result.shape)
    return shown


def examples(folder):
    folder.mkdir(exist_ok=True)
    for example in [*ROOT.glob("examples/*.toml"), *ROOT.glob("examples/*.py")]:
        file = folder / f"{example.stem}.png"
        thing = shown_by(example) if example.suffix == ".py" else bc.load(example)
        if isinstance(thing, bc.Drive):
            file.write_bytes(shaded_png(thing))
        else:
            render(bc.assembly(thing) if isinstance(thing, bc.Train) else thing, file, THUMBNAIL[0])
        picture = Image.open(io.BytesIO(file.read_bytes()))
        picture.thumbnail(THUMBNAIL, Image.LANCZOS)
        picture.save(file, optimize=True)


def main():
    folder = ROOT / "docs" / "pictures"
    examples(folder / "examples")
    if "examples" in sys.argv:
        return
    sheet = bc.export(bc.part("19-ПР-19.05-31.8", bore=30), folder / "sheet.png", sheet="gost")
    Image.open(sheet).convert("L").resize((1654, 1169), Image.LANCZOS).save(sheet, optimize=True)
    fan = [bc.Pulley(diameter=180, name="motor"), bc.Pulley(diameter=315, name="fan")]
    (drive,) = bc.size(bc.Duty(rpm=1470), belt="SPB 2240", count=3, pulleys=fan, name="exhaust fan")
    card = bc.export(drive, folder / "card.png", drawing="card")
    Image.open(card).convert("L").resize((620, 877), Image.LANCZOS).save(card, optimize=True)
    render(bc.assembly(bc.load(ROOT / "examples" / "idler.toml")), folder / "drive.png")
    render(gallery(), folder / "parts.png")
    designer(folder / "designer.png")


if __name__ == "__main__":
    main()
