"""Whether the working wheels are of a material for which the rating holds."""

from collections.abc import Iterable, Iterator

from beltcad.calculation.check import Check, advice
from beltcad.catalog import workshop
from beltcad.catalog.tables import table
from beltcad.common.text import called, joined, tr
from beltcad.sizing.drive import DrivePulley
from beltcad.sizing.method import Method

_OWN_RULE = tr("beltcad's own rule: the ratings are for metal wheels")


def checks(method: Method, pulleys: Iterable[DrivePulley]) -> Iterator[Check]:
    belt = method.suitability
    for pulley in pulleys:
        if not (pulley.part and pulley.power):
            continue
        name, material = called(pulley.name), workshop.material(pulley.part.material)
        if belt.wheel_materials and material.name not in belt.wheel_materials:
            unnamed = tr(
                "the material of {name} is {material}, and the maker of {belt} belts names only {materials}; its "
                "teeth may wear quickly",
                name=name,
                material=material.title,
                belt=method.name,
                materials=joined(", ", (workshop.material(each).title for each in belt.wheel_materials)),
            )
            yield advice("wheel_material", belt.source).broken(unnamed, pulley.name)
        elif table("workshop/materials.csv").where("name", material.name)[0].text("plastic"):
            plastic = tr(
                "the material of {name} is {material}, and the rating holds for metal wheels; plastic may soften, "
                "creep or wear under this load",
                name=name,
                material=material.title,
            )
            yield advice("wheel_material", _OWN_RULE).broken(plastic, pulley.name)
