"""`acopio`: start the dashboard."""

import argparse
import os
import subprocess
import sys

from ..runtime.resources import ROOT
from ..wording.i18n import Text
from ..wording.problems import InputError

_PROGRAM = "import sys; sys.path.insert(0, sys.argv.pop(1)); from pages.ui.server import serve; serve()"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--port", type=int, help="the dashboard's port (default: the first free from 8501)")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    # A new process, so that the code is never loaded as both `acopio.core` and `core`.
    # -P keeps the user's current folder off the import path.
    command = [sys.executable, "-P", "-c", _PROGRAM, str(ROOT), "run", str(ROOT / "app.py")]
    command += ["--server.address", options.host]
    if options.port is not None:
        if not 0 < options.port < 2**16:
            raise InputError(
                [Text("There is no port {port}. Use one from 1024 to 65535.", port=options.port)]
            )
        command += ["--server.port", str(options.port)]
    if os.name == "posix":
        os.execv(sys.executable, command)
    sys.exit(subprocess.call(command))
