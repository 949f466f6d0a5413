"""Check that the working wheels are of a material for which the rating holds."""

from collections.abc import Iterator

from beltcad.calculation import rules
from beltcad.calculation.check import Check
from beltcad.catalog import workshop
from beltcad.catalog.tables import table
from beltcad.common.text import called, joined, tr
from beltcad.sizing.drive import Drive
from beltcad.sizing.family import Candidate

_OWN_RULE = tr("beltcad's own rule: the ratings are for metal wheels")


def checks(candidate: Candidate, drive: Drive) -> Iterator[Check]:
    """Yield a warning for each working wheel of a material that the rating does not cover."""
    belt = candidate.family.method.suitability
    for pulley in drive.pulleys:
        if not (pulley.part and pulley.power):
            continue
        name, material = called(pulley.name), workshop.material(pulley.part.material)
        if belt.wheel_materials and material.name not in belt.wheel_materials:
            unnamed = tr(
                "the material of {name} is {material}, and the maker of {belt} belts names only {materials}; its "
                "teeth may wear quickly",
                name=name,
                material=material.title,
                belt=candidate.family.name,
                materials=joined(", ", (workshop.material(each).title for each in belt.wheel_materials)),
            )
            yield rules.WHEEL_MATERIAL.citing(belt.source).broken(unnamed, pulley.name)
        elif table("workshop/materials.csv").where("name", material.name)[0].text("plastic"):
            plastic = tr(
                "the material of {name} is {material}, and the rating holds for metal wheels; plastic may soften, "
                "creep or wear under this load",
                name=name,
                material=material.title,
            )
            yield rules.WHEEL_MATERIAL.citing(_OWN_RULE).broken(plastic, pulley.name)
