"""Files in and out. They pass through the browser; the server writes none."""

import asyncio
from collections.abc import Awaitable, Callable

from nicegui import events, ui

from beltcad.app import fields, work
from beltcad.app.answers import as_error
from beltcad.app.form import form, under
from beltcad.app.session import Session
from beltcad.app.start import TOO_LARGE, document_of
from beltcad.app.views.frame import button, enabled_while
from beltcad.common import limits
from beltcad.common.errors import BeltcadError
from beltcad.common.text import Text, tr
from beltcad.keys.table import DRIVE_FILE
from beltcad.readers.schema import read_section
from beltcad.readers.slips import unmistakable
from beltcad.report.recipes import drive_file_text, script_text, toml_text, without_defaults
from beltcad.sizing.drive import Drive

Download = Callable[[Session], Awaitable[tuple[str, bytes]]]  # gives a file's name and content
_FAILS = tr("the drive fails, so nothing is written; under Files you can have it written, marked as failing")


def open_button(session: Session) -> None:
    """Build the button that opens a drive file or a drive.json."""

    async def opened(event: events.UploadEventArguments) -> None:
        upload.reset()
        try:
            document = await session.workers.papers.run(document_of, await event.file.read(), event.file.name)
            session.start.locate_files(document)
        except Exception as error:
            session.complain(as_error(error).message)
            return
        session.draft.view["tab"] = "drive"
        with session.editing() as state:
            state.update(drive=document, pick=None, order={})

    upload = ui.upload(auto_upload=True, max_file_size=limits.FILE_BYTES, on_upload=opened)
    upload.on_rejected(lambda: session.complain(TOO_LARGE)).style("display: none")
    # A browser shows its dialog only in answer to the click itself.
    choose = f"() => getHtmlElement({upload.id}).querySelector('input[type=file]').click()"
    button(session, tr("Open"), None, "folder_open").classes("open").on("click", js_handler=choose)


async def _current(session: Session) -> work.Packed:
    """Never the answer to an earlier question."""
    answer = session.answer
    await answer.settled()
    if not (answer.current and answer.packed):
        raise BeltcadError(answer.problem or tr("No answer"))
    return answer.packed


async def _drive(session: Session) -> Drive:
    drive = (await _current(session)).alone()
    assert isinstance(drive, Drive)
    return drive


async def _zip(session: Session) -> tuple[str, bytes]:
    packed, export_options, workers = await _current(session), session.export_options(), session.workers
    thing = packed.alone()
    if isinstance(thing, Drive) and not (thing.ok or session.draft[("files", "force")]):
        raise BeltcadError(_FAILS)
    solids, papers = await asyncio.gather(
        workers.solids.run(work.files, packed, export_options, True),
        workers.papers.run(work.files, packed, export_options, False),
    )
    for note in (*solids.notes, *papers.notes):
        session.complain(note)
    return f"{work.stem_of(thing)}.zip", await asyncio.to_thread(work.zipped, solids.contents | papers.contents)


async def _drive_file(session: Session) -> tuple[str, bytes]:
    drive = await _drive(session)
    return f"{work.stem_of(drive)}.toml", drive_file_text(drive).encode()


async def _script(session: Session) -> tuple[str, bytes]:
    drive = await _drive(session)
    return f"{work.stem_of(drive)}.py", script_text(drive, session.lang).encode()


async def _as_typed(session: Session) -> tuple[str, bytes]:
    """It needs no answer, so work that is unfinished can be kept."""
    document = unmistakable(read_section(DRIVE_FILE, session.draft.document))
    return "duty.toml", toml_text(without_defaults(document)).encode()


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
                session.complain(as_error(error).message)
        if not shown.is_deleted:
            shown.props(remove="loading")

    shown = button(session, title, clicked, "download")
    if download is not _as_typed:
        enabled_while(session, shown, lambda: not session.answer.problem)
    return shown


def zip_button(session: Session) -> ui.button:
    """Build the button that sends all the files as a zip, and return it."""
    return download_button(session, tr("Download zip"), _zip)


def files_panel(session: Session) -> None:
    """Build the panel with the downloads and their options."""

    def heading(title: Text) -> None:
        ui.label(session.quote(title)).classes("heading").props("role=heading aria-level=2")

    def offer(title: Text, download: Download, meaning: Text) -> None:
        download_button(session, title, download).classes("offer").props("align=left")
        ui.label(session.quote(meaning)).classes("note")

    of_drive = session.answer is session.drive
    with ui.element().classes("columns scrolls"):
        with ui.element():
            heading(tr("Take away"))
            if of_drive:
                offer(tr("All files, as a zip"), _zip, tr("STEP models, DXF sheets, the report, and the next two."))
                offer(tr("Drive file"), _drive_file, tr("This drive, pinned. It opens here and in the command."))
                offer(tr("CadQuery script"), _script, tr("Gives this drive in CQ-editor."))
                offer(tr("The duty as typed"), _as_typed, tr("A drive file that leaves the search open."))
            else:
                offer(tr("All files, as a zip"), _zip, tr("The STEP model, the DXF sheet and the cut file."))
        with ui.element():
            heading(tr("In the zip"))
            form(session, under(("files",), [fields.SHEET_STYLE, *fields.FILES, *fields.DRIVE_FILES * of_drive]))
        with ui.element():
            heading(tr("Title block"))
            title_block = under(session.answer.title_block or ("drive", "drawing"), fields.TITLE_BLOCK)
            form(session, [*under(("drive",), [fields.DRIVE_NAME] * of_drive), *title_block])
