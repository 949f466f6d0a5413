"""Files in and out. They pass through the browser; the server writes none."""

import asyncio
from collections.abc import Awaitable, Callable

from nicegui import events, ui

from beltcad.app.answers.answer import as_error
from beltcad.app.forms import fields
from beltcad.app.forms.fields import under
from beltcad.app.session import Session
from beltcad.app.start import as_written, opened, too_large
from beltcad.app.views.form import form
from beltcad.app.views.frame import button, enabled_while, heading
from beltcad.app.work import exports, searches
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.keys.table import TRAIN_FILE
from beltcad.readers.schema import read_section
from beltcad.report.recipes import toml_text

Download = Callable[[Session], Awaitable[tuple[str, bytes]]]  # gives a file's name and content
_FAILS = tr("the drive fails, so nothing is written; on the Files tab you can have it written and marked as failing")


def open_button(session: Session) -> ui.button:
    """Build the button that opens a drive file, a drive.json or a design's zip, and return it."""

    async def uploaded(event: events.UploadEventArguments) -> None:
        upload.reset()
        try:
            document = await session.workers.papers.run(opened, await event.file.read(), event.file.name)
            session.start.locate_files(document)
        except Exception as error:
            session.complain(as_error(error).message)
            return
        session.open(document)

    upload = ui.upload(auto_upload=True, max_file_size=limits.UNPACKED_BYTES, on_upload=uploaded)
    upload.on_rejected(lambda: session.complain(too_large(limits.UNPACKED_BYTES).message)).style("display: none")
    # A browser shows its dialog only in answer to the click itself.
    choose = f"() => getHtmlElement({upload.id}).querySelector('input[type=file]').click()"
    return button(session, tr("Open"), None, "folder_open").classes("open").on("click", js_handler=choose)


async def _current(session: Session, must_pass: bool = False) -> searches.Packed:
    """Never the answer to an earlier question."""
    answer = session.answer
    await answer.settled()
    if not (answer.current and answer.packed):
        raise BeltcadError(tr("No answer"))
    if must_pass and not (getattr(answer.thing, "ok", True) or session.draft["files", "force"]):
        raise BeltcadError(_FAILS if session.is_ranked else tr("the pulleys fail, so nothing is written"))
    return answer.packed


async def _zip(session: Session) -> tuple[str, bytes]:
    packed, export_options, workers = await _current(session, must_pass=True), session.export_options(), session.workers
    solids, papers = await asyncio.gather(
        workers.solids.run(exports.files, packed, export_options, True),
        workers.papers.run(exports.files, packed, export_options, False),
    )
    for note in (*solids.notes, *papers.notes):
        session.complain(note)
    return f"{exports.stem_of(packed.alone())}.zip", await asyncio.to_thread(
        exports.zipped, solids.contents | papers.contents
    )


def one_file(suffix: str, drawing: str | None = None) -> Download:
    """Return the download of one file of a drive. A `drawing` goes to a workshop, so its drive must pass."""

    async def download(session: Session) -> tuple[str, bytes]:
        packed, export_options = await _current(session, must_pass=bool(drawing)), session.export_options()
        content = await session.workers.papers.run(
            exports.one_file, packed, export_options, suffix, drawing or "layout"
        )
        return f"{drawing or exports.stem_of(packed.alone())}{suffix}", content

    return download


async def _as_typed(session: Session) -> tuple[str, bytes]:
    """It needs no answer, so work that is unfinished can be kept."""
    return "duty.toml", toml_text(as_written(read_section(TRAIN_FILE, session.ranking.drive_document()))).encode()


def download_button(session: Session, title: Text, download: Download) -> ui.button:
    """Build a button that makes a file and sends it, and return the button."""

    async def clicked() -> None:
        if shown.props.get("loading"):
            return
        shown.props("loading")
        with session.client:  # the button's panel may be closed meanwhile
            try:
                name, content = await download(session)
                ui.download.content(content, name)
            except Exception as error:
                session.complain(session.explain(as_error(error).reason))
        if not shown.is_deleted:
            shown.props(remove="loading")

    shown = button(session, title, clicked, "download")
    if download is not _as_typed:
        enabled_while(session, shown, lambda: not session.answer.faults)
    return shown


def zip_button(session: Session) -> ui.button:
    """Build the button that sends all the files as a zip, and return it."""
    return download_button(session, tr("Download zip"), _zip)


def files_panel(session: Session) -> None:
    """Build the panel with the downloads and their options."""

    def offer(title: Text, download: Download, meaning: Text) -> None:
        download_button(session, title, download).classes("offer").props("align=left")
        ui.label(session.quote(meaning)).classes("note")

    of_drive = session.is_ranked
    with ui.element().classes("columns scrolls"):
        with ui.element():
            heading(session.quote(tr("Download")))
            if of_drive:
                offer(
                    tr("All files, as a zip"),
                    _zip,
                    tr("It holds the STEP models, the DXF sheets, the report, the drive file and the script."),
                )
                offer(tr("Drive file"), one_file(".toml"), tr("It pins this drive, and opens here and in the command."))
                offer(tr("CadQuery script"), one_file(".py"), tr("It builds this drive in CQ-editor."))
                offer(tr("The duty as typed"), _as_typed, tr("It is a drive file that leaves the search open."))
            else:
                offer(tr("All files, as a zip"), _zip, tr("It holds the STEP model, the DXF sheet and the cut file."))
        with ui.element():
            heading(session.quote(tr("In the zip")))
            form(session, under(("files",), [fields.SHEET_STYLE, *fields.FILES, *fields.DRIVE_FILES * of_drive]))
        with ui.element():
            heading(session.quote(tr("Title block")))
            title_block = under(session.answer.title_block, fields.TITLE_BLOCK)
            form(session, [*under(("drive",), [fields.DRIVE_NAME] * of_drive), *title_block])
