"""The base of all belts and chains."""

import cmath
import math
from abc import ABC, abstractmethod

from beltcad.common.text import Text, joined, tr


def turn_to(direction: complex) -> float:
    """Return the angle that turns a part's +Y to a direction."""
    return math.degrees(cmath.phase(direction / 1j))


class BeltItem(ABC):
    """A belt or chain as lists and reports name it."""

    item_name = "belt"
    maker: str | None = None  # whose rating it was sized by

    @property
    @abstractmethod
    def designation(self) -> str:
        """The code by which it is ordered."""

    @property
    def order_remarks(self) -> list[Text]:
        """The things that the order must say beside the designation."""
        return []

    @property
    def title(self) -> Text:
        """The name that a parts list gives it."""
        return joined(", ", [tr("Belt"), *self.order_details])

    @property
    def order_details(self) -> list[str]:
        """The maker, if the rating is one maker's, and then the remarks."""
        return [*filter(None, [self.maker]), *self.order_remarks]

    @property
    def short_name(self) -> str:
        """The designation, with the number of belts or links if it leaves that open."""
        return self.designation

    @property
    def planes(self) -> tuple[float, ...]:
        """The z of each belt."""
        return (0.0,)

    @property
    def quantity(self) -> int:
        """The number to order."""
        return 1
