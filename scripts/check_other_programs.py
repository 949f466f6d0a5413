"""Opens the examples' files in programs that are not ours: LibreCAD for DXF, FreeCAD for STEP.

    apt install librecad freecad-python3 poppler-utils xvfb
    python scripts/check_other_programs.py [FOLDER]

The PDFs that LibreCAD prints stay in FOLDER, to be looked at.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import beltcad as bc
from beltcad.parts.workshop.hardware import hardware

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"
FREECAD = """
import json, os, Part
found = {}
for file in json.loads(os.environ["STEP_FILES"]):
    solids = Part.read(file).Solids
    found[file] = [len(solids), all(one.isValid() for one in solids), sum(one.Volume for one in solids)]
print("RESULT", json.dumps(found))
"""


def in_librecad(file):
    subprocess.run(
        ["xvfb-run", "-a", "librecad", "dxf2pdf", "-a", "-m", "-p", "594x420", file], check=True, capture_output=True
    )
    page = subprocess.run(
        ["pdftoppm", "-gray", "-r", "40", file.with_suffix(".pdf")], check=True, capture_output=True
    ).stdout
    assert sum(pixel < 200 for pixel in page[20:]) > 500, f"{file} printed blank"


def in_freecad(files, folder):
    script = folder / "read_step.py"
    script.write_text(FREECAD)
    environment = os.environ | {"STEP_FILES": json.dumps(list(map(str, files))), "PATH": "/usr/bin:/bin"}
    output = subprocess.run(["freecadcmd", script], env=environment, capture_output=True, text=True, check=True).stdout
    return json.loads(output.partition("RESULT")[2].splitlines()[0])


def main():
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else tempfile.mkdtemp()).resolve()
    volumes, counts, drawings = {}, {}, []
    for name, sheet in (("loom", "gost"), ("pumps", "iso"), ("chain", "gost")):
        drive = bc.load(EXAMPLES / f"{name}.toml")
        part = drive.pulleys[0].part
        pieces = getattr(drive.belt, "links", None) or getattr(drive.belt, "count", 1)
        bought = sum(len(item.bodies) for pulley in drive.pulleys for item in hardware(pulley.part))
        counts[bc.export(drive, folder / f"{name}.step")] = len(drive.pulleys) + pieces + bought
        volumes[bc.export(part, folder / f"{name}-driver.step")] = part.volume
        drawings += [
            bc.export(drive, folder / f"{name}.dxf", sheet=sheet),
            bc.export(part, folder / f"{name}-driver.dxf", sheet=sheet),
        ]
    for file in drawings:
        in_librecad(file)
    for file, (count, valid, volume) in in_freecad([*counts, *volumes], folder).items():
        assert valid and count == counts.get(Path(file), 1), f"{file}: {count} solids, valid: {valid}"
        assert abs(volume / volumes.get(Path(file), volume) - 1) < 1e-3, f"{file}: wrong volume"
    print(f"LibreCAD printed {len(drawings)} drawings and FreeCAD read {len(counts) + len(volumes)} models in {folder}")


if __name__ == "__main__":
    main()
