"""Runs the snippets of the manual's pages in the current folder, with the beltcad that this Python has.

    python scripts/snippets.py PAGE...

A `toml` block is saved under the name in its first line. A `text` block right after a command holds lines that the
command must print, with `…` for what is left out. A file that the text names with its folder, such as
`fan/order.csv`, must then have been written.
"""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import beltcad as bc

BLOCK = re.compile(r"```(\w+)\n(.*?)```", re.DOTALL)


def sections(page):
    """Return the text under each second-level heading of a page, by that heading."""
    _, *parts = re.split(r"^## (.+)\n", page.read_text(encoding="utf-8"), flags=re.MULTILINE)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def in_a_process(*arguments):
    """Run the command, and return its exit status and what it printed."""
    done = subprocess.run([sys.executable, "-m", "beltcad", *arguments], capture_output=True, encoding="utf-8")
    return done.returncode, done.stdout + done.stderr


def _run_commands(code, command):
    """Run the lines that are beltcad's commands, but for the designer, and return what they printed."""
    printed = ""
    for line in code.replace("\\\n", " ").splitlines():
        if found := re.search(r"(?:^|\.venv/bin/)beltcad (?!app)(.*)", line):
            status, output = command(*shlex.split(found[1], comments=True))
            assert status == 0, f"{line}\n{output}"
            printed += output
    return printed


def run(text, command=in_a_process):
    """Run every snippet of a text, check what the text says of them, and return the number that were run."""
    names, printed, count = {"show_object": lambda *_, **__: None}, "", 0
    for block in BLOCK.finditer(text):
        (kind, code), follows_a_block = block.groups(), text[: block.start()].rstrip().endswith("```")
        if kind == "python":
            exec(code, names)
        elif kind == "toml":
            file = Path(re.match(r"# (\S+\.toml)", code)[1])
            file.write_text(code, encoding="utf-8")
            assert bc.load_profile(file).grooves if "confidence" in code else bc.load(file).ok
        elif kind == "text" and printed and follows_a_block:
            for line in code.replace("…", "").splitlines():
                assert " ".join(line.split()) in " ".join(printed.split()), f"{line}\nis not in\n{printed}"
        printed = _run_commands(code, command) if kind == "sh" else ""
        count += kind in ("python", "toml") or bool(printed)
    for folder in set(re.findall(r" -o (\w+)[\s/]", text)):
        for name in re.findall(rf"`({re.escape(folder)}/[^`*]+)`", text):
            assert Path(name).is_file(), f"{name} was not written"
    return count


if __name__ == "__main__":
    for page in map(Path, sys.argv[1:]):
        print(f"{page.name}: {run(page.read_text(encoding='utf-8'))} snippets ran")
