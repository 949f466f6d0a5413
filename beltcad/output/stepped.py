"""Renders a pair of stepped pulleys."""

from collections.abc import Iterator

from beltcad.drawing.forms.style import Style
from beltcad.output.formats import Rendering
from beltcad.sizing.search.stepped import ROLES, SteppedPulleys


def pulley_renderings(found: SteppedPulleys, style: Style, lang: str) -> Iterator[Rendering]:
    """Yield the rendering of each pulley, named by its role. Its sheet is drawn for its highest speed."""
    for at, (role, wheel) in enumerate(zip(ROLES, (found.driver, found.driven), strict=True)):
        fastest = max(drive.pulleys[at].rpm or 0 for drive in found.drives)
        yield Rendering(wheel, style.of_part(at + 1), lang, name=role, rpm=fastest)
