"""Guards the standard output and error, which may be closed, full, or a pipe that nobody reads."""

import codecs
import errno
import io
import os
import sys
import unicodedata
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_OUTPUT, _ERROR = 1, 2
_SPELT_OUT = "beltcad.spelt_out"  # the name of a handler of encoding errors
_SIGNS = {"−": "-", "–": "-", "—": "-", "─": "-", "×": "x", "·": "*", "±": "+/-", "Ø": "D", "≈": "~", "°": "deg"}
_SIGNS |= {"“": '"', "”": '"', "«": '"', "»": '"', "≤": "<=", "≥": ">="}


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    """Return plain signs for those that a terminal's code page lacks, so that −25 does not read as ?25."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = "".join(_SIGNS.get(each, each) for each in error.object[error.start : error.end])
    return unicodedata.normalize("NFKC", lacking).encode("ascii", "replace").decode(), error.end


class _Outlet(io.RawIOBase):
    """A stream that passes bytes on, and keeps the first failure, so that the command can finish its work."""

    def __init__(self, raw: io.RawIOBase) -> None:
        self._raw = raw
        self.failure: OSError | None = None

    def writable(self) -> bool:
        return True

    def fileno(self) -> int:
        return self._raw.fileno()

    def write(self, data: "ReadableBuffer") -> int | None:
        try:
            return self._raw.write(data)
        except OSError as error:
            is_closed_pipe = sys.platform == "win32" and error.errno == errno.EINVAL
            self.failure = self.failure or (BrokenPipeError() if is_closed_pipe else error)
            return memoryview(data).nbytes


class _Closed(io.RawIOBase):
    """A stand-in for a stream that was closed before the program began."""

    def __init__(self, descriptor: int) -> None:
        # Or the next file that is opened would get this descriptor, and with it whatever the kernel prints.
        os.dup2(os.open(os.devnull, os.O_RDWR), descriptor)
        self._descriptor = descriptor

    def fileno(self) -> int:
        return self._descriptor

    def write(self, data: "ReadableBuffer") -> int:
        raise OSError(errno.EBADF, os.strerror(errno.EBADF))


def _guarded(stream: object, descriptor: int) -> object:
    if isinstance(stream, io.TextIOWrapper) and stream.isatty():
        codecs.register_error(_SPELT_OUT, _spelt_out)
        stream.reconfigure(errors=_SPELT_OUT)
        return stream
    if stream is None:
        raw: io.RawIOBase = _Closed(descriptor)
    elif stream in (sys.__stdout__, sys.__stderr__):
        raw = io.FileIO(descriptor, "w", closefd=False)
    else:  # a program that calls ours has put its own in place
        return stream
    return io.TextIOWrapper(io.BufferedWriter(_Outlet(raw)), "utf-8", "replace", line_buffering=True)


def guard() -> None:
    """Make printing raise nothing from now on, and use UTF-8 unless it goes to a terminal."""
    sys.stdout, sys.stderr = _guarded(sys.stdout, _OUTPUT), _guarded(sys.stderr, _ERROR)


def output_failure() -> OSError | None:
    """Return the reason why some of the standard output was lost, if any was."""
    sys.stdout.flush()
    outlet = getattr(getattr(sys.stdout, "buffer", None), "raw", None)
    return outlet.failure if isinstance(outlet, _Outlet) else None
