"""A sketch as the figures and words that the layout's element draws."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

from beltcad.common.text import Language, Text, joined, localized, number, tr, translated, wheel_name
from beltcad.drawing.writers.svg import path_data
from beltcad.geometry.segments import unit
from beltcad.report.wording import with_unit
from beltcad.sizing.drive import Drive
from beltcad.sizing.layout import SizedWheel
from beltcad.sizing.search.adjustment import as_pair
from beltcad.sizing.search.sketch import Sketch, StockBelt

_TRACK = 0.85  # each way from a sliding wheel's center, in its radii
_ALL_CENTERS = 4  # wheels up to which every pair has its distance, in a clear place
_FIGURE_PLACES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)  # as shares of the distance


def picture(sketch: Sketch, drive: Drive | None, lang: str) -> dict[str, Any]:
    """Return what the plan draws of a sketch. `drive` is what the sketch is of, once the search has answered."""
    lang = Language(lang, subject=sketch.family.kind.drive_kind)
    wheels = [_wheel(sketch, wheel, drive, lang) for wheel in sketch.wheels]
    pins = list(_pins(sketch, lang))
    others = [each.centers for each in (sketch.shorter, sketch.longer) if each and each.centers]
    ghosts = [
        {"at": as_pair(centers[index]), "radius": wheels[index]["radius"]}
        for centers in others
        if (index := sketch.mover) is not None
    ]
    return {
        "box": _box([*((wheel["at"], wheel["outer"]) for wheel in wheels), *((pin["at"], 0) for pin in pins)]),
        "wheels": wheels,
        "pins": pins,
        "ghosts": ghosts,
        "belt": sketch.path and path_data(sketch.path.contour),
        "spans": [list(map(as_pair, span)) for span in _broken_spans(sketch)],
        "track": _track(sketch),
        "centers": list(_centers(sketch, lang)),
        "stock": list(_stock(sketch, drive, lang)),
        "fault": sketch.fault and translated(sketch.fault.message, lang),
    }


def _box(circles: list[tuple[tuple[float, float], float]]) -> list[float]:
    corners = [(x + side * radius, y + side * radius) for (x, y), radius in circles for side in (-1, 1)]
    xs, ys = zip(*corners, strict=True)
    return [min(xs), min(ys), max(xs), max(ys)]


def _wheel(sketch: Sketch, wheel: SizedWheel, drive: Drive | None, lang: str) -> dict[str, Any]:
    index, path = wheel.index, sketch.path
    size = f"z {wheel.teeth}" if wheel.teeth else f"Ø{number(wheel.teeth_or_diameter)}"
    notes: list[str] = [f"{size} · {path.wrap_angles[index]:.1f}°" if path else size]
    load = None
    if sketch.loads and (force := sketch.loads[index]):
        notes.append(with_unit(f"{abs(force):.0f}", "N"))
        load = {"way": as_pair(unit(force)), "share": abs(force) / max(map(abs, sketch.loads))}
    part = drive.pulleys[index].part if drive else None
    turn = {"ccw": 1, "cw": -1}[drive.rotation] if drive and wheel.spec.role == "driver" else 0
    return {
        "at": as_pair(sketch.centers[index]),
        "radius": wheel.pitch_diameter / 2,
        "outer": sketch.family.kind.clearance(wheel),
        "bore": part and part.bore and part.bore / 2,
        "role": wheel.spec.role,
        "label": [
            f"{index + 1} {translated(wheel_name(wheel.name), lang)}",
            *(localized(note, lang) for note in notes),
        ],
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


def handles(sketch: Sketch) -> dict[tuple[str, int], Sequence[float]]:
    """Return the place of all that can be dragged, by its kind and its number."""
    pivots = ((wheel.index, wheel.spec.given.pivot) for wheel in sketch.wheels)
    return {
        **{("wheel", index): as_pair(center) for index, center in enumerate(sketch.centers)},
        **{("pivot", index): pivot for index, pivot in pivots if pivot},
        **{("clamp", index): end for index, end in enumerate(sketch.family.problem.request.ends or ())},
    }


def _pins(sketch: Sketch, lang: str) -> Iterator[dict[str, Any]]:
    for (kind, index), at in handles(sketch).items():
        if kind != "wheel":
            label = tr("Pivot") if kind == "pivot" else tr("Clamp {number}", number=index + 1)
            yield {"kind": kind, "index": index, "at": at, "label": translated(label, lang)}


def _track(sketch: Sketch) -> list[tuple[float, float]] | None:
    if sketch.mover is None:
        return None
    wheel, center = sketch.wheels[sketch.mover], sketch.centers[sketch.mover]
    if pivot := wheel.spec.given.pivot:
        return [as_pair(center), (pivot[0], pivot[1])]
    reach = _TRACK * sketch.family.kind.clearance(wheel) * unit(complex(*wheel.spec.given.slide or (1, 0)))
    return [as_pair(center - reach), as_pair(center + reach)]


def _centers(sketch: Sketch, lang: str) -> Iterator[dict[str, Any]]:
    """Between the working shafts, and from each idler to the nearest of them."""
    shafts = [sketch.centers[wheel.index] for wheel in sketch.wheels.working]
    pairs = list(itertools.combinations(shafts, 2) if len(shafts) <= _ALL_CENTERS else itertools.pairwise(shafts))
    idlers = [sketch.centers[wheel.index] for wheel in sketch.wheels.idlers]
    if sketch.family.problem.open_ended:
        pairs = list(itertools.pairwise(sketch.centers))
    else:
        pairs += [(min(shafts, key=lambda shaft: abs(shaft - idler)), idler) for idler in idlers]
    for start, end in pairs:
        text, at = localized(f"{abs(end - start):.2f}", lang), as_pair(_clear_place(sketch, start, end))
        yield {"from": as_pair(start), "to": as_pair(end), "at": at, "text": text}


def _clear_place(sketch: Sketch, start: complex, end: complex) -> complex:
    """Return a place for a figure on this line, as far as can be from the wheels and the belt."""

    places = [start + share * (end - start) for share in _FIGURE_PLACES]
    if len(sketch.centers) > _ALL_CENTERS or len(sketch.centers) == 2:
        return places[0]
    circles, lines = sketch.circles, sketch.path.lines if sketch.path else ()

    def room(point: complex) -> float:
        rims = (abs(point - wheel.center) - wheel.diameter / 2 for wheel in circles)
        return min(*rims, *(line.distance(point) for line in lines))

    return max(places, key=room)


def _stock(sketch: Sketch, drive: Drive | None, lang: str) -> Iterator[dict[str, Any]]:
    def other(mark: str, title: Text, belt: StockBelt) -> dict[str, Any]:
        text = joined(" ", [title, with_unit(number(belt.length), "mm"), _what_it_takes(sketch, belt)])
        return {"mark": mark, "text": localized(text, lang), "length": belt.length, "reachable": bool(belt.centers)}

    if sketch.shorter:
        yield other("shorter", tr("Shorter:"), sketch.shorter)
    if sketch.length:
        title = tr("Belt:") if drive and not drive.path.ends else tr("Path:")
        yield {"text": localized(joined(" ", [title, with_unit(number(sketch.length), "mm")]), lang)}
    if sketch.longer:
        yield other("longer", tr("Longer:"), sketch.longer)


def _what_it_takes(sketch: Sketch, belt: StockBelt) -> Text:
    if belt.centers is None:
        return tr("(out of reach)")
    if len(belt.centers) == 2:
        return tr("(center {center:.2f})", center=abs(belt.centers[1] - belt.centers[0]))
    travel = max(abs(there - here) for there, here in zip(belt.centers, sketch.centers, strict=True))
    return tr("(travel {travel:.1f})", travel=travel)
