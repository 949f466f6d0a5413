"""Runs the command for `python -m beltcad`."""

from beltcad.cli.main import main

if __name__ == "__main__":
    main()
