"""A rim's sizes are known without its edges, which are drawn only when they are needed."""

import pickle

import pytest

import beltcad as bc

PARTS = [
    *(("40-RPP8-30", {"flanges": sides}) for sides in ("both", "one", "none")),
    *(("FLAT-80x40", {"flanges": sides}) for sides in ("both", "one", "none")),
    ("20-T10-16", {"hub": "projecting"}),
    ("40-RPP8-30", {"hub": "projecting", "hub_diameter": 98}),
    *((name, {}) for name in ("B-160x3", "SPZ-100x1", "PJ-60x6", "19-08B", "21-3PR-31.75-265.5", "8-P2-100-160")),
]


@pytest.mark.parametrize(("designation", "options"), PARTS)
def test_the_faces_are_exactly_the_ends_of_the_edges(designation, options):
    part = bc.part(designation, bore=20, **options)
    for rim in (part.rim, part.pieces[0].rim):
        for edge in (rim.edge, rim.core_edge):
            assert (edge.start.imag, edge.end.imag) == (rim.low, rim.high)


@pytest.mark.parametrize(("designation", "options"), PARTS)
def test_a_part_and_its_pieces_survive_pickling(designation, options):
    part = bc.part(designation, bore=20, torque=10, **options)
    assert part.findings
    for piece in (part, *part.pieces):
        assert pickle.loads(pickle.dumps(piece)).volume == piece.volume


@pytest.mark.parametrize("designation", ["43-RPP8-31.5", "B-163.5x3", "PJ-61.5x6", "19-12.75x8.5x7.7"])
def test_checking_a_part_draws_no_edge(designation):
    part = bc.part(designation, bore=20, torque=10)
    assert part.findings and part.sources and not part.lost_keyway and part.dimensions and part.warnings is not None
    assert not vars(part.rim).keys() & {"edge", "core_edge"}
