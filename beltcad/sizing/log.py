"""The log is the calculation as it is written down. The search only writes it; the report reads it."""

from collections.abc import Iterable
from typing import NamedTuple

from beltcad.calculation.formula import Result, Step
from beltcad.catalog.tables import Source
from beltcad.common.text import Text, called, joined
from beltcad.sizing.layout import SizedWheel

Line = Result | Source  # a table may be relied on without a line of its own
Entry = Line | Text  # a text is an instruction on how to fit and tension the belt


class CalculationLog(NamedTuple):
    """A log holds the steps of a drive's calculation, the tables that it rests on, and the fitter's instructions."""

    steps: tuple[Step, ...]
    sources: tuple[Source, ...]
    instructions: tuple[Text, ...]

    @staticmethod
    def of(entries: Iterable[Entry]) -> "CalculationLog":
        """Return the log of some entries, in their order."""
        steps, sources, instructions = [], [], []
        for entry in entries:
            if isinstance(entry, Result):
                steps.append(entry.step())
                if isinstance(entry.source, Source):
                    sources.append(entry.source)
            elif isinstance(entry, Source):
                sources.append(entry)
            else:
                instructions.append(entry)
        return CalculationLog(tuple(steps), tuple(dict.fromkeys(sources)), tuple(instructions))


def of_wheel(line: Result, wheel: SizedWheel) -> Result:
    """Return a line that is written once for each wheel, under a key and a title that name this one."""
    key, title = line.quantity[:2]
    return line.renamed(f"{key}_{wheel.index}", joined(": ", [title, called(wheel.name)]))
