"""A drive as text that gives it again: a drive file, or a CadQuery script."""

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, fields
from typing import Any

import tomlkit

from beltcad.catalog.chains import Chain
from beltcad.common.text import tr, translated
from beltcad.report.record import FORMAT, drive_file
from beltcad.sizing.drive import Drive
from beltcad.sizing.duty import Assumed, Duty
from beltcad.sizing.request import Pulley, Request

_LINE = 100  # characters
_PULLEY_KEYS = tuple(field.name for field in fields(Pulley))
_DEFAULTS = {
    section: {
        field.name: field.default
        for field in fields(record)
        if not (field.default is MISSING or isinstance(field.default, Assumed))
    }
    for section, record in {"duty": Duty, "belt": Request, "chain": Chain, "pulley": Pulley}.items()
}


def without_defaults(document: Mapping[str, Any]) -> dict[str, Any]:
    """The keys of a drive file that say something."""

    def told(section: str, value: Any) -> Any:
        if isinstance(value, list):
            return [told(section, each) for each in value]
        if not isinstance(value, Mapping):
            return value
        usual = _DEFAULTS.get(section, {})
        return {key: _as_typed(given) for key, given in value.items() if given != usual.get(key)}

    kept = {section: told(section, value) for section, value in document.items() if section != "format"}
    return {section: value for section, value in kept.items() if value}


def _as_typed(value: Any) -> Any:
    """40 for 40.0, and lists for tuples."""
    if isinstance(value, list | tuple):
        return [_as_typed(each) for each in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def toml_text(document: Mapping[str, Any]) -> str:
    return tomlkit.dumps({"format": FORMAT, **document})


def drive_file_text(drive: Drive) -> str:
    return toml_text(without_defaults(drive_file(drive.pinned)))


def _call(name: str, keywords: Mapping[str, str], indent: str = "") -> str:
    """The keywords' values are Python already."""
    arguments = [f"{key}={value}" for key, value in keywords.items()]
    if len(one_line := f"{name}({', '.join(arguments)})") + len(indent) <= _LINE and "\n" not in one_line:
        return one_line
    return "".join([f"{name}(\n", *(f"{indent}    {argument},\n" for argument in arguments), f"{indent})"])


def _literals(values: Mapping[str, Any]) -> dict[str, str]:
    return {key: repr(value) for key, value in values.items()}


def _pulleys(sections: list[dict[str, Any]]) -> Iterator[str]:
    for section in sections:
        own = {key: value for key, value in section.items() if key in _PULLEY_KEYS}
        options = {key: value for key, value in section.items() if key not in own}
        yield _call("bc.Pulley", _literals(own | ({"options": options} if options else {})), " " * 8)


def _belt(document: Mapping[str, Any]) -> str:
    if "chain" in document:
        return _call("bc.Chain", _literals(document["chain"]), " " * 4)
    if "profile_file" in document["belt"]:
        return f"bc.load_profile({document['belt']['profile_file']!r})"
    return repr(document["belt"]["type"])


def script_text(drive: Drive, lang: str = "en") -> str:
    document = without_defaults(drive_file(drive.pinned))
    duty = dict(document.get("duty", {}))
    pinned = {key: value for key, value in document["belt"].items() if key not in ("type", "profile_file")}
    further = {"rotation": duty.pop("rotation", None), "title_block": document.get("drawing")}
    keywords = {
        **({"duty": _call("bc.Duty", _literals(duty), " " * 4)} if duty else {}),
        "name": repr(drive.name),
        "belt": _belt(document),
        **_literals(pinned | document.get("space", {}) | {key: value for key, value in further.items() if value}),
        "pulleys": "".join(["[\n", *(f"        {pulley},\n" for pulley in _pulleys(document["pulley"])), "    ]"]),
    }
    comment = translated(tr("Everything is pinned. What you take out is searched for again."), lang)
    lines = ["import beltcad as bc", "", f"# {comment}", f"drive = {_call('bc.size', keywords)}[0]"]
    return "\n".join([*lines, "print(drive, *drive.failures, sep='\\n')", "bc.show(drive)", ""])
