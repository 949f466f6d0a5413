"""The drive files in verdicts/, and how a test reads a verdict."""

from pathlib import Path

import beltcad as bc

CASES = Path(__file__).parent / "verdicts"


def case(name):
    return bc.load(CASES / f"{name}.toml")


def check(drive, key, pulley=None):
    (found,) = (check for check in drive.checks if check.key == key and pulley in (None, check.pulley))
    return found


def failing(drive):
    return {(check.key, check.pulley) for check in drive.checks if check.status == "fail"}
