"""A drive and its report give one verdict on the mesh."""

import pytest

import beltcad as bc
from beltcad.report.page import html_text

DUTY = bc.Duty(0.1, 1000, service_factor=1)
WIDTHS = {"RPP5": 15, "PLT8": 20}


def verdicts(drive):
    """Whether each pulley meshes: by the drive's checks, by its report, and by `mesh_check`."""
    failing = {check.pulley for check in drive.checks if check.key == "mesh" and check.status == "fail"}
    rows = html_text(drive, "en").partition("<h2>Mesh check")[2].partition("</table>")[0].split("<tr>")[2:]
    return (
        [pulley.name not in failing for pulley in drive.pulleys],
        ["FAILS" not in row for row in rows],
        [bc.mesh_check(pulley.part, drive.belt.profile).ok for pulley in drive.pulleys],
    )


@pytest.mark.parametrize(
    ("belt", "groove", "teeth", "meshes"),
    [("RPP5", "HTD5M", 20, True), ("RPP5", None, 20, True), ("PLT8", "HTD8M", 24, False), ("PLT8", "HTD8M", 28, True)],
)
def test_the_drive_and_its_report_agree(belt, groove, teeth, meshes):
    pulleys = [bc.Pulley(teeth=teeth, profile=groove), bc.Pulley(teeth=40)]
    (drive,) = bc.size(DUTY, belt=belt, length=800, width=WIDTHS[belt], pulleys=pulleys)
    assert verdicts(drive) == ([meshes, True],) * 3 and drive.ok == meshes


def test_a_users_tooth_that_jams_fails_the_drive(tmp_path):
    belt = "thickness = 2.2\nheight = 1.2\nwidth = 3.6\nroot_radius = 0.4\ntip_radius = 0.4\nflank_angle = 20"
    (tmp_path / "a.toml").write_text(
        f'name = "T5"\nlike = "T5"\nsource = "x"\nconfidence = "published"\n[belt]\n{belt}'
    )
    (drive,) = bc.size(belt=bc.load_profile(tmp_path / "a.toml"), length=300, pulleys=[bc.Pulley(teeth=15)] * 2)
    assert verdicts(drive) == ([False, False],) * 3 and "does not mesh" in drive.failures[0]


def test_the_search_passes_over_pulleys_that_do_not_mesh():
    drives = bc.size(bc.Duty(1, 1000, 500), belt="PLT8", pulleys=[bc.Pulley(profile="HTD8M"), bc.Pulley()])
    assert min(drive.pulleys[0].teeth for drive in drives) >= 28
