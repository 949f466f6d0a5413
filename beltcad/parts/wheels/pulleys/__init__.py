"""Timing pulleys, V-pulleys and flat idlers."""

from beltcad.parts.wheels.pulleys.flat import FlatPulley
from beltcad.parts.wheels.pulleys.timing import PulleyBody, TimingPulley, face_width, mesh_check
from beltcad.parts.wheels.pulleys.v import VPulley

__all__ = ["FlatPulley", "PulleyBody", "TimingPulley", "VPulley", "face_width", "mesh_check"]
