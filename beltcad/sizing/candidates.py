"""Every drive of one family that is worth rating, and the limits that each breaks."""

import bisect
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.sizing.method import Layout, Method, Rating
from beltcad.sizing.placing import layouts

NEAR_WISH = 0.15  # a center distance this near the wish counts as meeting it


@dataclass(frozen=True)
class Breach:
    limit: str  # the key in the request, or "rating"
    excess: float  # as a share of the limit
    text: Text


@dataclass(frozen=True)
class Candidate:
    method: Method
    layout: Layout
    rating: Rating
    preferred: bool
    breaches: tuple[Breach, ...]

    @property
    def off_wish(self) -> float:
        wish = self.method.request.center
        return abs(self.layout.center / wish - 1) if isinstance(wish, float) else 0.0

    @property
    def bulk(self) -> float:
        """The volume of the box round the wheels and the belt."""
        layout = self.layout
        circles = [(at, diameter / 2) for at, diameter in zip(layout.centers, layout.diameters, strict=True)]
        across = max(at.real + radius for at, radius in circles) - min(at.real - radius for at, radius in circles)
        high = max(at.imag + radius for at, radius in circles) - min(at.imag - radius for at, radius in circles)
        return across * high * self.rating.width


def ratio_error(method: Method, sizes: Sequence[float]) -> float:
    """The worst driven speed's distance from its wish, per cent."""
    wishes = [(index, method.stations[index].wanted_rpm) for index in method.working] if method.duty else []
    return max((100 * abs(method.rpm(sizes, index) / wish - 1) for index, wish in wishes if wish), default=0.0)


def _nearest(pool: Sequence[float], size: float) -> float:
    index = bisect.bisect_left(pool, size)
    return min(pool[max(0, index - 1) : index + 1], key=lambda one: abs(size / one - 1))


def size_sets(method: Method, preferred: bool) -> Iterator[tuple[float, ...]]:
    stations, pool = method.stations, method.pool(preferred)
    given = [method.given_size(station) for station in stations]
    rpm = stations[method.driver].wanted_rpm or 1.0
    speeds = {index: wish / rpm for index in method.working if (wish := stations[index].wanted_rpm)}
    pinned = [size * speeds[index] for index in speeds if (size := given[index])]
    if driver := given[method.driver]:
        drivers = [driver]
    else:
        targets = pinned or [size * max(speeds.values()) for size in method.small_sizes(preferred)]
        drivers = sorted({_nearest(pool, target) for target in targets})
    for driver in drivers:
        sizes = {
            i: given[i] or (driver if i == method.driver else _nearest(pool, driver / speeds[i]))
            for i in method.working
        }
        smallest = min(sizes.values())
        yield tuple(sizes.get(i) or given[i] or method.idler_size(one, smallest) for i, one in enumerate(stations))


def _size_breaches(method: Method, sizes: Sequence[float]) -> list[Breach]:
    breaches = []
    most, duty = method.request.max_diameter, method.duty
    if duty and (error := ratio_error(method, sizes)) > duty.ratio_tolerance + 1e-9:
        text = tr(
            "the driven speed is {error:.2f} % off, over the ratio_tolerance of {ratio_tolerance:g} %",
            error=error,
            ratio_tolerance=duty.ratio_tolerance,
        )
        breaches.append(Breach("ratio_tolerance", error / 100, text))
    if most:
        wheels = zip(method.stations, sizes, strict=True)
        largest = max(
            max(method.outside(one, size), method.toothed(one) * method.diameter(one, size)) for one, size in wheels
        )
        if largest > most + 1e-9:
            text = tr(
                "a pulley is {largest:.1f} mm across, over the max_diameter of {most:g} mm", largest=largest, most=most
            )
            breaches.append(Breach("max_diameter", largest / most - 1, text))
    return breaches


def _layout_breaches(method: Method, layout: Layout, rating: Rating) -> list[Breach]:
    request, center = method.request, layout.center
    breaches = [Breach("rating", 1 / max(min(rating.safety, 0.999), 1e-9) - 1, failure) for failure in rating.failures]
    if isinstance(request.center, tuple) and not request.center[0] - 1e-6 <= center <= request.center[1] + 1e-6:
        low, high = request.center
        text = tr(
            "the center distance is {center:.1f} mm, outside the limit of {low:g} to {high:g} mm",
            center=center,
            low=low,
            high=high,
        )
        breaches.append(Breach("center", max(low / center, center / high) - 1, text))
    if request.max_width and rating.width > request.max_width + 1e-9:
        text = tr(
            "the belt is {width:g} mm wide, over the max_width of {max_width:g} mm",
            width=rating.width,
            max_width=request.max_width,
        )
        breaches.append(Breach("max_width", rating.width / request.max_width - 1, text))
    return breaches


def candidates(method: Method, preferred: bool, errors: list[BeltcadError] | None = None) -> Iterator[Candidate]:
    """Those that break nothing. Given a list for `errors`, all of them, and why the rest could not be rated."""
    every = errors is not None
    wished = not isinstance(method.request.center, tuple) and (method.request.center or method.stations[0].given.at)
    for sizes in size_sets(method, preferred):
        too_big = _size_breaches(method, sizes)
        if not every and (too_big or (method.duty and not method.could_carry(sizes))):
            continue
        narrowest = math.inf
        try:
            for layout in layouts(method, sizes):
                try:
                    rating = method.rate(layout)
                except BeltcadError as error:
                    if errors is not None:
                        errors.append(error)
                    continue
                breaches = (*too_big, *_layout_breaches(method, layout, rating))
                if every or (not breaches and (rating.width < narrowest or method.request.rank != "compact")):
                    yield Candidate(method, layout, rating, preferred, breaches)
                if not breaches:
                    narrowest = min(narrowest, rating.width)
                    if wished:  # lengths come nearest first
                        break
        except BeltcadError as error:
            if errors is not None:
                errors.append(error)
