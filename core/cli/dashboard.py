"""`acopio`: start the dashboard."""

import argparse
import errno
import os
import subprocess
import sys

from ..runtime.ports import listen
from ..runtime.resources import ROOT
from ..wording.i18n import Text
from ..wording.problems import InputError

_USUAL_PORTS = range(8501, 8602)
_PROGRAM = """
import sys
_program, root, host, port = sys.argv
sys.path.insert(0, root)
from pages.ui.server.start import serve
serve(host, int(port))
"""


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port",
        type=int,
        default=os.environ.get("STREAMLIT_SERVER_PORT"),
        help="the dashboard's port (default: the first free from 8501)",
    )
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1)")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    port = _free_port(options.host, options.port)
    # A new process, so that the code is never loaded as both `acopio.core` and `core`.
    # -P keeps the user's current folder off the import path.
    command = [sys.executable, "-P", "-c", _PROGRAM, str(ROOT), options.host, str(port)]
    if os.name == "posix":
        os.execv(sys.executable, command)
    sys.exit(subprocess.call(command))


def _free_port(host: str, asked: int | None) -> int:
    if asked is not None and not 0 < asked < 2**16:
        raise InputError([Text("There is no port {port}. Use one from 1024 to 65535.", port=asked)])
    ports = _USUAL_PORTS if asked is None else [asked]
    for port in ports:
        try:
            with listen(host, port):
                return port
        except OSError as error:
            if error.errno not in (errno.EADDRINUSE, errno.EACCES):
                unknown = Text("“{host}” is not an address of this computer. Leave out --host.", host=host)
                raise InputError([unknown]) from None
    taken = Text(
        "Port {port} is reserved or taken, perhaps by another Acopio. Choose a different one with --port.",
        port=ports[0],
    )
    raise InputError([taken])
