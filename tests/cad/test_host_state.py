"""Our files do not depend on the calling script's settings, and it gets them back."""

import re

import cadquery as cq
import ezdxf
import matplotlib
import pytest
from OCP.BRepLib import BRepLib
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.UnitsMethods import UnitsMethods

import beltcad as bc

PART = bc.part("20-GT2-6", bore=5)
ODD = {
    "write.step.unit": "INCH",
    "xstep.cascade.unit": "M",
    "write.step.schema": "AP203",
    "write.step.assembly": "On",
    "write.step.nonmanifold": "On",
    "write.step.tessellated": "On",
    "write.precision.mode": "User",
    "write.precision.val": "0.5",
    "write.surfacecurve.mode": "On",
    "write.stepcaf.subshapes.name": "On",
}


def kernel_state():
    names = Interface_Static.Items_s()
    statics = {name.ToCString(): Interface_Static.CVal_s(name.ToCString()) for name in names}
    levels = [printer.GetTraceLevel() for printer in Message.DefaultMessenger_s().Printers()]
    return statics, levels, UnitsMethods.GetCasCadeLengthUnit_s(), BRepLib.Precision_s()


@pytest.fixture
def usual_step(tmp_path):
    data = step_data(tmp_path)
    statics, _, unit, precision = kernel_state()
    yield data
    for name in ODD:
        Interface_Static.SetCVal_s(name, statics[name])
    UnitsMethods.SetCasCadeLengthUnit_s(unit)
    BRepLib.Precision_s(precision)


def step_data(folder):
    return bc.export(PART, folder / "a.step").read_text().partition("FILE_SCHEMA")[2]


@pytest.mark.parametrize("units", [{"unit": "INCH"}, {"outputUnit": "M"}])
def test_step_after_an_export_in_other_units(tmp_path, usual_step, units):
    cq.exporters.export(cq.Workplane().box(1, 1, 1), str(tmp_path / "b.step"), **units)
    before = kernel_state()
    assert step_data(tmp_path) == usual_step and kernel_state() == before
    read = cq.importers.importStep(str(tmp_path / "a.step")).val()
    assert read.BoundingBox().xlen == pytest.approx(14.5, abs=0.01)


def test_step_whatever_the_kernel_was_set_to(tmp_path, usual_step):
    assert all(Interface_Static.SetCVal_s(name, value) for name, value in ODD.items())
    UnitsMethods.SetCasCadeLengthUnit_s(25.4)
    BRepLib.Precision_s(0.05)
    before = kernel_state()
    assert step_data(tmp_path) == usual_step and kernel_state() == before


@pytest.mark.parametrize("suffix", [".png", ".pdf"])
def test_prints_whatever_matplotlib_was_set_to(tmp_path, suffix):
    usual = bc.export(PART, tmp_path / f"a{suffix}").read_bytes()
    odd = {"font.weight": "bold", "path.sketch": (1, 100, 2), "savefig.bbox": "tight", "savefig.transparent": True}
    odd |= {"text.usetex": True, "lines.antialiased": False, "pdf.use14corefonts": True, "lines.scale_dashes": False}
    with matplotlib.rc_context(odd):
        before = dict.copy(matplotlib.rcParams)
        assert bc.export(PART, tmp_path / f"a{suffix}").read_bytes() == usual
        assert dict.copy(matplotlib.rcParams) == before


def test_dxf_whatever_ezdxf_was_set_to(tmp_path, monkeypatch):
    monkeypatch.setattr(ezdxf.options, "write_fixed_meta_data_for_testing", True)
    monkeypatch.setattr(ezdxf.options, "default_dimension_text_style", "Theirs")
    text = bc.export(PART, tmp_path / "a.dxf").read_text(encoding="utf-8")
    assert "Theirs" not in text and not re.search(r"\{00000000-", text)
    assert ezdxf.options.write_fixed_meta_data_for_testing
