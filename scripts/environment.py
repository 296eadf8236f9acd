"""The project's own virtual environment, made on first use. Needs only the standard library."""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def install(requirements: Path, *pip_options: str) -> None:
    """Install the pinned packages, unless that was done before: later starts need no network."""
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Acopio needs Python 3.11 or later. Install it from python.org, and run this again.")
    receipt = VENV / f"installed-{hashlib.sha256(requirements.read_bytes()).hexdigest()[:16]}"
    if receipt.exists() and PYTHON.exists():
        return
    print("Installing Acopio's libraries. This happens once, and needs the network.", flush=True)
    venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
    if python("-m", "pip", "install", "--quiet", *pip_options, "--requirement", str(requirements)):
        sys.exit("The libraries could not be installed. Check the network, and run this again.")
    receipt.touch()


def python(*arguments: str) -> int:
    """Run the environment's Python in the checkout, and return its exit status."""
    return subprocess.call([str(PYTHON), *arguments], cwd=ROOT)
