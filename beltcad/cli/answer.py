"""Prints the answer of `size` and `design`: the verdict, what to order, what does not pass, and the alternatives."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from beltcad.cli import console, terminal
from beltcad.cli.answer_parts import (
    BLANK,
    Line,
    paragraph,
    print_lines,
    remark_lines,
    request_lines,
    show_checks,
    show_steps,
    verdict_lines,
)
from beltcad.cli.terminal import PAGE_COLUMNS, print_line, print_table
from beltcad.common.text import Text, joined, localized, printable, tr, translated
from beltcad.report import checks, existing_drive, wording
from beltcad.report.duty import motor_lines
from beltcad.report.shortlist import Pick, shortlist, trade_off
from beltcad.report.supply import wheel_line
from beltcad.sizing.drive import Drive, DrivePulley
from beltcad.sizing.request import Request

_PAGE_LINES = 30  # the answer is to fit these
_WIDE_TERMINAL = 130  # characters
_CENTER_COLUMN = 4
_MOST_MATCHES = 8  # families
_TABLE_HEAD = 3  # lines: a blank one, the headings and their rule
_FOOT = 3  # lines: a blank one and the hints, and one to spare for a heading that is folded


class Detail(NamedTuple):
    """This says what is printed beyond the answer."""

    checks: bool = False
    steps: bool = False
    every_drive: bool = False  # in place of the short list


def show_request(request: Request, lang: str) -> None:
    """Print how a request that found no drive was understood."""
    print_lines(request_lines(request, lang))


def _leading(lead: Text, lang: str) -> list[Line]:
    """Return a paragraph of advice. The lines after its first are commands, which stay as they are to be typed."""
    commands = translated(lead, lang).split("\n")[1:]
    advice = paragraph(localized(lead, lang).partition("\n")[0], "en", "bold yellow")
    return [*advice, *((printable(command), "bold") for command in commands), BLANK]


def show_advice(lead: Text | None, lang: str) -> None:
    """Print only the advice to use several stages, if there is any, for a search that found no drive."""
    print_lines(_leading(lead, lang) if lead else ())


def _answer(drive: Drive, lang: str) -> Iterator[Line]:
    verdict = joined(": ", [drive.belt.short_name, wording.verdict(drive)])
    yield from verdict_lines(verdict, drive.failures, wording.is_unrated(drive), lang)
    if of_motor := motor_lines(drive):
        yield from (*paragraph(joined(" ", of_motor), lang), BLANK)
    yield from paragraph(drive.belt.order_line, lang, "bold")
    for pulley in drive.pulleys:
        yield from paragraph(wheel_line(drive, pulley), lang)
    yield from paragraph(wording.centers_line(drive), lang)


def _as_existing(request: Request, drive: Drive, lang: str) -> Iterator[Line]:
    """With `top`, the ranking itself lists the belts that fit."""
    texts = list(existing_drive.belt_lines(drive)) if request.top == 1 else []
    if request.asks_capacity or request.is_measured:
        texts += existing_drive.tension_lines(drive)
    for text in texts:
        yield from paragraph(text, lang)


def _remarks(drive: Drive, lang: str, room: float, is_advised: bool) -> list[Line]:
    """Return the warnings and what is not checked, but not the advice to use two stages a second time."""
    said = [check.message for check in drive.checks if is_advised and check.key == "two_stages"]
    warnings = [warning for warning in drive.warnings if warning not in said]
    return remark_lines(warnings, checks.what_to_give(drive), drive.checks, lang, room)


def _is_cramped(drive: Drive) -> bool:
    return any(check.key == "travel_range" and check.message for check in drive.checks)


def _show_summaries(drives: Mapping[int, Drive], lang: str, wide: bool) -> None:
    """Print drives by their places. The verdict names the first one's maker, so a narrow table leaves that out."""
    headings: list[str] = ["", *wording.SUMMARY_HEADINGS]
    rows = [[str(place), *wording.summary_row(drive, lang)] for place, drive in drives.items()]
    for row in itertools.compress(rows, map(_is_cramped, drives.values())):
        row[_CENTER_COLUMN] += "*"
    if not (wide and any(drive.maker for drive in drives.values())):
        headings, rows = headings[:-1], [row[:-1] for row in rows]
    table = console.text_table(headings, rows, lang)
    print_line()
    print_table(table._replace(unbroken=(1, 2), tight=not wide, max_width=None if wide else PAGE_COLUMNS))


def _under_the_table(drives: Sequence[Drive], picks: Sequence[Pick], lang: str) -> Iterator[Line]:
    if any(_is_cramped(drive) for drive in ([pick.drive for pick in picks] or drives)):
        yield from paragraph(tr("* The travel to fit or tension this belt leaves the range of centers."), lang)
    for pick in picks:
        yield from paragraph(joined(": ", [str(pick.place), trade_off(pick, drives[0])]), lang)


def hints(pulleys: Sequence[DrivePulley], not_shown: int, detail: Detail) -> Text:
    """Return the options that would show more, or that would buy these wheels."""
    found = [tr("--all prints {count} more.", count=not_shown)] if not_shown else []
    if any(pulley.stock and not pulley.bought for pulley in pulleys):
        found.append(tr("--buy takes catalogue wheels."))
    return joined(" ", found if detail.checks else [*found, tr("--checks prints every check and the tensioning.")])


def _lines_of(drives: Sequence[Drive], picks: Sequence[Pick], lang: str) -> int:
    return _TABLE_HEAD + len(picks) + len(list(_under_the_table(drives, picks, lang)))


def _short_list(drives: Sequence[Drive], lang: str, room: int) -> list[Pick]:
    """Return the short list, without as many of its lesser picks as keep it from fitting so many lines."""
    picks = shortlist(drives)
    for lesser in [pick for pick in reversed(picks) if not pick.essential]:
        if _lines_of(drives, picks, lang) > room:
            picks.remove(lesser)
    return picks


def show_drives(request: Request, drives: Sequence[Drive], lang: str, detail: Detail, lead: Text | None = None) -> None:
    """Print the answer for the first drive, then the ranking, then whatever detail is asked for.

    `lead` is the advice to use several stages, which stands before all else.
    """
    best, lang = drives[0], wording.shown_language(drives[0], lang)
    answer, understood = _leading(lead, lang) if lead else [], request_lines(request, lang)
    answer += [*_answer(best, lang), *_as_existing(request, best, lang)]
    room = _PAGE_LINES - len(answer) - len(understood) - _FOOT
    short = not detail.every_drive and len(drives) > 1 and request.rank == "recommended" and request.top == 1
    listed = drives
    if short and request.is_measured:  # there are no merits to weigh, so the likeliest families are listed in order
        listed, short = drives[:_MOST_MATCHES], False
    least = _lines_of(drives, _short_list(drives, lang, 0), lang) if short else 0
    remarks = _remarks(best, lang, room - least if short and not detail.checks else math.inf, bool(lead))
    picks = _short_list(drives, lang, room - len(remarks)) if short else []
    shown = {pick.place: pick.drive for pick in picks} or dict(enumerate(listed, 1))
    print_lines([*answer, *remarks])
    _show_summaries(shown, lang, wide=detail.every_drive and terminal.width() >= _WIDE_TERMINAL)
    print_lines([*_under_the_table(drives, picks, lang), BLANK, *understood])
    print_lines(paragraph(hints(best.pulleys, len(drives) - len(shown), detail), lang, "dim"))
    if detail.steps:
        print_line()
        show_steps(best.steps, lang)
    if detail.checks:
        print_line()
        show_checks(best.checks, lang)
    if detail.checks or detail.steps:
        print_line()
        for text in best.instructions:
            console.say(localized(text, lang), lang)
