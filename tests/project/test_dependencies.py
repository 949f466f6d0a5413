"""What the package imports is what it declares."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NEEDED, FOR_DESIGNER = (
    {canonicalize_name(one.name): one.specifier for one in map(Requirement, listed)}
    for listed in (PROJECT["dependencies"], PROJECT["optional-dependencies"]["app"])
)


def imported(file):
    """The full names that a file imports from outside beltcad and the standard library."""
    names = []
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom) and not node.level:
            names += [f"{node.module}.{alias.name}" for alias in node.names]
    return [name for name in names if name.split(".")[0] not in {"beltcad", "_typeshed", *sys.stdlib_module_names}]


IMPORTS = [(file.relative_to(ROOT), name) for file in ROOT.glob("beltcad/**/*.py") for name in imported(file)]


def test_every_imported_package_is_declared_and_every_declared_one_imported():
    installed, used = packages_distributions(), set()
    for file, name in IMPORTS:
        package = name.split(".")[0]
        declared = NEEDED.keys() | (FOR_DESIGNER if file.parts[1] == "app" else ())
        providers = declared & set(map(canonicalize_name, installed.get(package, [package])))
        assert providers, f"{file} imports {name}"
        used |= providers
    assert used == NEEDED.keys() | FOR_DESIGNER.keys()


def test_no_private_name_is_imported():
    assert [(file, name) for file, name in IMPORTS if "._" in name] == []


def test_all_have_a_lower_bound_and_those_that_break_us_an_upper():
    bounds = {name: {one.operator for one in specifier} for name, specifier in (NEEDED | FOR_DESIGNER).items()}
    assert [name for name, operators in bounds.items() if ">=" not in operators] == []
    assert not NEEDED["cadquery-ocp"].contains("8.0") and "<" in bounds["typer"]
