"""The pieces that a workshop makes of a part: the part itself, or a toothed body and its flanges."""

from beltcad.parts.wheels.flange import Flange
from beltcad.parts.wheels.pulleys import PulleyBody
from beltcad.parts.wheels.wheel import Part

__all__ = ["Flange", "Piece", "PulleyBody", "distinct_pieces"]

Piece = Part | Flange


def distinct_pieces(part: Part) -> list[tuple[Piece, int]]:
    """Return each piece that needs a drawing of its own, and how many are made. A part of one piece has none."""
    alike: dict[str, list[Piece]] = {}
    for piece in part.pieces:
        alike.setdefault(piece.designation, []).append(piece)
    return [(pieces[-1], len(pieces)) for pieces in alike.values()] if len(alike) > 1 else []
