"""Arguments in, exit status out."""

import argparse
import io
import os
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module

from ..runtime.threads import keep_blas_to_one_thread
from ..wording.i18n import _, closest_language, language
from ..wording.problems import AcopioError, InputError, NoPlanError
from . import dashboard

FAILED, BAD_INPUT, NO_PLAN, INTERRUPTED = 1, 2, 3, 130

_COMMANDS = {
    "new": ("new", "make a case from a region and a list of warehouses"),
    "import": ("import_list", "bring one list into a case"),
    "solve": ("solve", "choose the centers, their stock and the flows"),
    "evaluate": ("evaluate", "score a given stock in one scenario"),
    "forecast": ("forecast", "turn an NHC forecast into odds and scenarios"),
}


def main(arguments: Sequence[str] | None = None) -> int:
    keep_blas_to_one_thread()
    for stream in sys.stdout, sys.stderr:
        # A legacy Windows code page has no Γ or ρ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:] if arguments is None else arguments
    options = _parser(arguments).parse_args(arguments)
    with language(closest_language(getattr(options, "lang", None))):
        return _run(options)


def _run(options: argparse.Namespace) -> int:
    try:
        options.run(options)
    except AcopioError as error:
        print(error, file=sys.stderr)
        if isinstance(error, InputError):
            return BAD_INPUT
        return NO_PLAN if isinstance(error, NoPlanError) else FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has had enough. Python would complain again when it flushes on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    except Exception:
        traceback.print_exc()
        print(_("Acopio ran into a fault of its own. Please report the details above."), file=sys.stderr)
        return FAILED
    return 0


def _parser(arguments: Sequence[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="acopio",
        description="Plan a food bank's stock for a hurricane. With no command, start the dashboard.",
        epilog="Exit status: 0 when done, 1 if the work failed, 2 for bad input, 3 where no plan exists.",
    )
    dashboard.configure(parser)
    commands = parser.add_subparsers(title="commands")
    for name, (module, summary) in _COMMANDS.items():
        command = commands.add_parser(name, help=summary)
        # `acopio --help` and the dashboard's start do not wait for what the other commands load.
        if name in arguments:
            import_module(f".{module}", __package__).configure(command)
    return parser
