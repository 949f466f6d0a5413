"""A rule judges one thing about a drive, and says what its verdict means to the search."""

import enum
from dataclasses import dataclass, field

from beltcad.calculation.check import ROUNDING, SAME_LENGTH, Check, Complaint, Status
from beltcad.common.frozen import amended
from beltcad.common.text import GIVEN, Text

_SOURCES_KEPT = 64  # for each rule


class Scope(enum.IntEnum):
    """A scope is how much of the search a failure rules out."""

    LAYOUT = enum.auto()  # another length may mend it
    WHEELS = enum.auto()  # only other wheels may
    FAMILY = enum.auto()  # only another belt or chain may
    ANY_DRIVE = enum.auto()


class Trend(enum.Enum):
    """A trend says how a figure changes with the sizes of the wheels, and so which sizes a search may pass over."""

    STEPPED = enum.auto()  # it may rise and fall, and jump with the rows of a table
    SMOOTH = enum.auto()  # it may fall and then rise, as a load does with the belt's speed, but it does not jump
    MONOTONIC = enum.auto()  # a limit that both smaller and larger wheels break is broken by all those between


class Ranking(enum.Enum):
    """A ranking is the effect that a warning has on the order of the drives."""

    WARNING = enum.auto()  # it counts as one kind of warning
    OF_THE_FAMILY = enum.auto()  # likewise, but only between families: no other sizes would be rid of it
    ASKED_FOR = enum.auto()  # like the last, and it counts even where it could not be checked
    MISFIT = enum.auto()  # the drive is shown only if no other is free of it
    SPECIAL_MOTOR = enum.auto()  # it counts as a warning, and as much as a motor that needs reinforced bearings
    SPECIAL_WHEEL = enum.auto()  # each such wheel counts
    NONE = enum.auto()  # the order has a place of its own for this figure


@dataclass(frozen=True, eq=False)
class Rule:
    """A rule is one limit, declared once under its key. `citing` gives it the source of that limit."""

    key: str
    title: Text
    unit: str = ""
    if_broken: Status = "fail"
    scope: Scope = Scope.LAYOUT
    ranking: Ranking = Ranking.WARNING
    trend: Trend = Trend.STEPPED
    of_safety: bool = False  # a warning says that the drive or its motor may come to harm, and so ranks first
    has_margin: bool = True  # False if the value is followed only as far as the limit
    source: Text = GIVEN
    _cited: dict[int, "Rule"] = field(default_factory=dict, init=False, repr=False)

    def citing(self, source: Text, unit: str | None = None) -> "Rule":
        """Return the rule with the source of its limit, and another unit if one is given."""
        if unit is not None:
            return amended(self, source=source, unit=unit, _cited={})
        if (cited := self._cited.get(id(source))) is None:  # it holds the source, so no other can get that identity
            if len(self._cited) >= _SOURCES_KEPT:
                self._cited.clear()
            cited = self._cited[id(source)] = amended(self, source=source, _cited={})
        return cited

    def or_else(self, status: Status) -> "Rule":
        """Return the rule with another verdict for when it is broken."""
        return self if status == self.if_broken else amended(self, if_broken=status, _cited={})

    def _check(
        self, pulley: str | None, value: float | None, limit: float | None, status: Status, message: Text | None
    ) -> Check:
        check = object.__new__(Check)  # a frozen class's own constructor takes three times as long
        fields = check.__dict__
        fields["key"], fields["pulley"], fields["value"], fields["limit"] = self.key, pulley, value, limit
        fields["unit"], fields["source"], fields["status"], fields["message"] = self.unit, self.source, status, message
        return check

    def judge(self, holds: bool, value: float, limit: float, complaint: Complaint, pulley: str | None = None) -> Check:
        """Return the check of a value against its limit, where the caller has compared them."""
        if holds:
            return self._check(pulley, float(value), float(limit), "pass", None)
        return self._check(pulley, float(value), float(limit), self.if_broken, complaint())

    def at_least(self, value: float, limit: float, complaint: Complaint, pulley: str | None = None) -> Check:
        """Return the check that a value reaches its limit."""
        return self.judge(value >= limit * (1 - ROUNDING), value, limit, complaint, pulley)

    def at_most(self, value: float, limit: float, complaint: Complaint, pulley: str | None = None) -> Check:
        """Return the check that a value keeps within its limit."""
        return self.judge(value <= limit + ROUNDING * (limit if limit > 1 else 1), value, limit, complaint, pulley)

    def between(self, value: float, ends: tuple[float, float], complaint: Complaint) -> Check:
        """Return the check that a value lies in a range. The nearer end is given as the limit."""
        low, high = ends
        holds = low - SAME_LENGTH <= value <= high + SAME_LENGTH
        return self.judge(holds, value, low if value - low < high - value else high, complaint)

    def broken(self, message: Text, pulley: str | None = None) -> Check:
        """Return the check of a broken rule that rests on no figure."""
        return self._check(pulley, None, None, self.if_broken, message)

    def met(self, pulley: str | None = None) -> Check:
        """Return the check of a rule that holds and rests on no figure."""
        return self._check(pulley, None, None, "pass", None)

    def unchecked(self, what_to_give: Text, pulley: str | None = None, value: float | None = None) -> Check:
        """Return the check of a rule that lacks its data."""
        figure = None if value is None else float(value)
        return self._check(pulley, figure, None, "unchecked", what_to_give)


DECLARED: dict[str, Rule] = {}  # in the order in which a report lists the checks


def declared(rule: Rule) -> Rule:
    """Return a rule, which from now on is found by the key of its checks."""
    if DECLARED.setdefault(rule.key, rule) is not rule:
        raise ValueError(f"the rule {rule.key} is declared twice")
    return rule


def rule_of(check: Check) -> Rule:
    """Return the rule that gave a check."""
    return DECLARED[check.key]
