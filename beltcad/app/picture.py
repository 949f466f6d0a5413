"""The sketches as the figures and words that the layout's element draws."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

from beltcad.app.answers.sketches import Drawn
from beltcad.app.draft.sections import Path
from beltcad.common.amounts import Force, Length
from beltcad.common.text import Language, Text, joined, localized, tr, translated, wheel_name
from beltcad.drawing.writers.svg import path_data
from beltcad.geometry.segments import unit
from beltcad.report.wording import diameter_sign
from beltcad.sizing.layout import SizedWheel
from beltcad.sizing.search.adjustment import as_pair
from beltcad.sizing.search.sketch import Sketch, StockBelt

_TRACK = 0.85  # each way from a sliding wheel's center, in its radii
_ALL_CENTERS = 4  # wheels up to which every pair has its distance, in a clear place
_FIGURE_PLACES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)  # as shares of the distance


def picture(stages: Sequence[Drawn], chosen: Path, lang: str) -> dict[str, Any]:
    """Return what the plan draws. Of a train's stages, only the chosen one has its loads and its other belts."""
    active = next((drawn for drawn in stages if drawn.path == chosen), stages[0])
    wheels = [
        wheel
        for before, drawn in zip([None, *stages], stages, strict=False)
        for wheel in _wheels(drawn, before, drawn is active, lang)
    ]
    if len(stages) > 1:
        _label_between_stages(wheels)
    pins = [pin for drawn in stages for pin in _pins(drawn, lang)]
    return {
        "box": _box([*((wheel["at"], wheel["outer"]) for wheel in wheels), *((pin["at"], 0) for pin in pins)]),
        "wheels": wheels,
        "pins": pins,
        "ghosts": list(_ghosts(active)),
        "belts": [
            {"path": path_data(drawn.sketch.path.contour.moved(1, drawn.origin)), "active": drawn is active}
            for drawn in stages
            if drawn.sketch.path
        ],
        "spans": [[_at(drawn, end) for end in span] for drawn in stages for span in _broken_spans(drawn.sketch)],
        "track": _track(active),
        "centers": [*(center for drawn in stages for center in _centers(drawn, lang)), *_gearboxes(stages, lang)],
        "stock": list(_stock(active, lang)),
        "fault": next((translated(drawn.sketch.fault.message, lang) for drawn in stages if drawn.sketch.fault), None),
    }


def _at(drawn: Drawn, point: complex) -> tuple[float, float]:
    return as_pair(drawn.origin + point)


def _box(circles: list[tuple[tuple[float, float], float]]) -> list[float]:
    corners = [(x + side * radius, y + side * radius) for (x, y), radius in circles for side in (-1, 1)]
    xs, ys = zip(*corners, strict=True)
    return [min(xs), min(ys), max(xs), max(ys)]


def _wheels(drawn: Drawn, before: Drawn | None, active: bool, lang: str) -> Iterator[dict[str, Any]]:
    """The driver of a later stage sits on the shaft before it, so dragging it drags that shaft's other wheel."""
    lang = Language(lang, subject=drawn.sketch.family.kind.drive_kind)
    for wheel, identity in zip(drawn.sketch.wheels, drawn.wheels, strict=True):
        grip = identity
        if before and wheel.spec.role == "driver" and _follows(before, drawn):
            grip = before.wheels[before.place_of("driven")]
        yield _wheel(drawn, wheel, active, lang) | {"id": identity, "grip": grip, "active": active}


def _label_between_stages(wheels: list[dict[str, Any]]) -> None:
    """Beside a shaft between two stages runs the other belt, so its label goes over the larger of its wheels."""
    working = [wheel for wheel in wheels if wheel["role"] != "idler"]
    ends = [
        next(each for each in listed if each["role"] == role)
        for listed, role in ((working, "driver"), (working[::-1], "driven"))
    ]
    for wheel in (wheel for wheel in working if wheel not in ends):
        wheel |= {"away": (0, 1), "reach": max(each["outer"] for each in wheels if each["grip"] == wheel["grip"])}


def _gearboxes(stages: Sequence[Drawn], lang: str) -> Iterator[dict[str, Any]]:
    """Yield the gap that a gearbox leaves between two belts, in the shape of a center distance."""
    for before, after in itertools.pairwise(stages):
        if not _follows(before, after):
            start, end = before.origin + before.center_of("driven"), after.origin + after.center_of("driver")
            places = [as_pair((start + end) / 2)]
            yield {
                "from": as_pair(start),
                "to": as_pair(end),
                "places": places,
                "text": translated(tr("gearbox"), lang),
            }


def _follows(before: Drawn, after: Drawn) -> bool:
    return int(after.path[-1]) == int(before.path[-1]) + 1


def _wheel(drawn: Drawn, wheel: SizedWheel, active: bool, lang: str) -> dict[str, Any]:
    sketch, drive, index = drawn.sketch, drawn.drive, wheel.index
    size = Text(f"z {wheel.teeth}") if wheel.teeth else diameter_sign(wheel.teeth_or_diameter)
    notes = [joined(" · ", [size, f"{sketch.path.wrap_angles[index]:.1f}°"]) if sketch.path else size]
    load = None
    if active and sketch.loads and (force := sketch.loads[index]):
        notes.append(tr("{load:.0f}", load=Force(abs(force))))
        load = {"way": as_pair(unit(force)), "share": abs(force) / max(map(abs, sketch.loads))}
    part = drive.pulleys[index].part if drive else None
    turn = {"ccw": 1, "cw": -1}[drive.rotation] if drive and wheel.spec.role == "driver" else 0
    name = translated(wheel_name(wheel.name), lang)
    return {
        "at": _at(drawn, sketch.centers[index]),
        "radius": wheel.pitch_diameter / 2,
        "outer": sketch.family.kind.clearance(wheel),
        "bore": part and part.bore and part.bore / 2,
        "role": wheel.spec.role,
        "label": [name if drawn.path[1:] else f"{index + 1} {name}", *(localized(note, lang) for note in notes)],
        "away": as_pair(_away(sketch, wheel)),
        "load": load,
        "turn": turn,
        "faulty": bool(sketch.fault and index in sketch.fault.wheels),
    }


def _away(sketch: Sketch, wheel: SizedWheel) -> complex:
    """Out of the belt's loop."""
    if sketch.path:
        inwards = sketch.path.pull(wheel.index) * (-1 if wheel.spec.on_back else 1)
    elif wheel.spec.works:
        inwards = sum(sketch.centers) / len(sketch.centers) - sketch.centers[wheel.index]
    else:
        return 1j
    return -unit(inwards) if inwards else 1j


def _broken_spans(sketch: Sketch) -> list[tuple[complex, complex]]:
    """Return lines that show the order of the wheels, where no tangents can be drawn."""
    if sketch.fault is None:
        return []
    return list(sketch.fault.spans or itertools.pairwise([*sketch.centers, sketch.centers[0]]))


def _ghosts(drawn: Drawn) -> Iterator[dict[str, Any]]:
    """Yield the moving wheel where the next shorter and the next longer belt would hold it."""
    sketch = drawn.sketch
    for belt in (sketch.shorter, sketch.longer):
        if belt and belt.centers and (index := sketch.mover) is not None:
            yield {"at": _at(drawn, belt.centers[index]), "radius": sketch.wheels[index].pitch_diameter / 2}


def _pins(drawn: Drawn, lang: str) -> Iterator[dict[str, Any]]:
    """Yield the pivots, each by its wheel, and the clamps, each by its number."""
    for wheel, identity in zip(drawn.sketch.wheels, drawn.wheels, strict=True):
        if pivot := wheel.spec.given.pivot:
            yield {
                "kind": "pivot",
                "id": identity,
                "at": _at(drawn, complex(*pivot)),
                "label": translated(tr("Pivot"), lang),
            }
    for index, end in enumerate(drawn.sketch.family.problem.request.ends or ()):
        yield {
            "kind": "clamp",
            "id": index,
            "at": end,
            "label": translated(tr("Clamp {number}", number=index + 1), lang),
        }


def _track(drawn: Drawn) -> list[tuple[float, float]] | None:
    sketch = drawn.sketch
    if sketch.mover is None:
        return None
    wheel, center = sketch.wheels[sketch.mover], sketch.centers[sketch.mover]
    if pivot := wheel.spec.given.pivot:
        return [_at(drawn, center), _at(drawn, complex(*pivot))]
    reach = _TRACK * sketch.family.kind.clearance(wheel) * unit(complex(*wheel.spec.given.slide or (1, 0)))
    return [_at(drawn, center - reach), _at(drawn, center + reach)]


def _centers(drawn: Drawn, lang: str) -> Iterator[dict[str, Any]]:
    """Between the working shafts, and from each idler to the nearest of them."""
    sketch = drawn.sketch
    shafts = [sketch.centers[wheel.index] for wheel in sketch.wheels.working]
    pairs = list(itertools.combinations(shafts, 2) if len(shafts) <= _ALL_CENTERS else itertools.pairwise(shafts))
    idlers = [sketch.centers[wheel.index] for wheel in sketch.wheels.idlers]
    if sketch.family.problem.open_ended:
        pairs = list(itertools.pairwise(sketch.centers))
    else:
        pairs += [(min(shafts, key=lambda shaft: abs(shaft - idler)), idler) for idler in idlers]
    for start, end in pairs:
        yield {
            "from": _at(drawn, start),
            "to": _at(drawn, end),
            "places": [_at(drawn, place) for place in _clear_places(sketch, start, end)],
            "text": localized(tr("{size.bare:.2f}", size=Length(abs(end - start))), lang),
        }


def _clear_places(sketch: Sketch, start: complex, end: complex) -> list[complex]:
    """Return places for a figure on this line, those furthest from the wheels and the belt first."""
    places = [start + share * (end - start) for share in _FIGURE_PLACES]
    if len(sketch.centers) > _ALL_CENTERS or len(sketch.centers) == 2:
        return places
    circles, lines = sketch.circles, sketch.path.lines if sketch.path else ()

    def room(point: complex) -> float:
        rims = (abs(point - wheel.center) - wheel.diameter / 2 for wheel in circles)
        return min(*rims, *(line.distance(point) for line in lines))

    return sorted(places, key=room, reverse=True)


def _stock(drawn: Drawn, lang: str) -> Iterator[dict[str, Any]]:
    sketch = drawn.sketch

    def other(mark: str, title: Text, belt: StockBelt) -> dict[str, Any]:
        text = joined(" ", [title, _length(belt.length), _what_it_takes(sketch, belt)])
        return {"mark": mark, "text": localized(text, lang), "length": belt.length, "reachable": bool(belt.centers)}

    if sketch.shorter:
        yield other("shorter", tr("Shorter:"), sketch.shorter)
    if sketch.length:
        title = tr("Belt:") if drawn.drive and not drawn.drive.path.ends else tr("Path:")
        yield {"text": localized(joined(" ", [title, _length(sketch.length)]), lang)}
    if sketch.longer:
        yield other("longer", tr("Longer:"), sketch.longer)


def _length(size: float) -> Text:
    return Length(round(size, 2)).worded()


def _what_it_takes(sketch: Sketch, belt: StockBelt) -> Text:
    if belt.centers is None:
        return tr("(out of reach)")
    if len(belt.centers) == 2:
        return tr("(center {center:.2f})", center=Length(abs(belt.centers[1] - belt.centers[0])).bare)
    travel = max(abs(there - here) for there, here in zip(belt.centers, sketch.centers, strict=True))
    return tr("(travel {travel:.1f})", travel=Length(travel).bare)
