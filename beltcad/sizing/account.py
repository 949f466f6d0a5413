"""The calculation as it is written down."""

from dataclasses import dataclass, field

from beltcad.calculation.check import Check
from beltcad.calculation.formula import Result, Step
from beltcad.catalog.tables import Source
from beltcad.common.text import Text

Line = Result | Source  # a table may be relied on without a line of its own


@dataclass
class CalculationLog:
    lines: list[Line] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    instructions: list[Text] = field(default_factory=list)  # how to fit and tension the belt

    def write(self, *lines: Line) -> None:
        self.lines += lines

    def include(self, other: "CalculationLog") -> None:
        self.lines += other.lines
        self.checks += other.checks
        self.instructions += other.instructions

    @property
    def steps(self) -> tuple[Step, ...]:
        return tuple(line.step() for line in self.lines if isinstance(line, Result))

    @property
    def sources(self) -> list[Source]:
        cited = (line.source if isinstance(line, Result) else line for line in self.lines)
        return [source for source in cited if isinstance(source, Source)]
