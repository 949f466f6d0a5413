"""Renders each example script, and a drive's own, twice in the real CQ-editor, which unloads modules in between.

pip install cq-editor .
xvfb-run -a python scripts/check_cq_editor.py
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parent.parent / "examples"


def main():
    os.environ["XDG_CONFIG_HOME"] = tempfile.mkdtemp()  # leave the user's own settings alone
    written = Path(tempfile.mkdtemp())
    design = ["design", EXAMPLES / "idler.toml", "-o", written, "--no-step", "--also", "py"]
    subprocess.run([sys.executable, "-m", "beltcad", *design], check=True, stdout=subprocess.DEVNULL)
    from PyQt5.QtWidgets import QApplication

    application = QApplication([])
    from cq_editor.main_window import MainWindow

    window = MainWindow()
    window.show()
    editor, debugger, tree = (window.components[name] for name in ("editor", "debugger", "object_tree"))
    errors, failed = [], False
    debugger.sigTraceback.connect(lambda error, _: error and errors.append(error[1]))
    for script in [*sorted(EXAMPLES.glob("*.py")), written / "drive.py"]:
        editor.load_from_file(str(script))
        for turn in (1, 2):
            errors.clear()
            tree.removeObjects()
            debugger.render()
            application.processEvents()
            shown, wanted = tree.CQ.childCount(), len(re.findall(r"show(?:_object)?\(", script.read_text("utf-8")))
            failed |= bool(errors) or shown != wanted
            print(
                f"{script.name}, render {turn}: {shown} of {wanted} objects", *errors, file=sys.__stdout__, flush=True
            )
    os._exit(failed)  # Qt would ask whether to save


if __name__ == "__main__":
    main()
