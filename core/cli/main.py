"""Arguments in, exit status out."""

import argparse
import io
import os
import sys
import traceback
from collections.abc import Sequence

from ..wording.i18n import _, closest_language, language
from ..wording.problems import AcopioError, InputError, NoPlanError
from . import dashboard, evaluate, forecast, import_list, new, solve

FAILED, BAD_INPUT, NO_PLAN, INTERRUPTED = 1, 2, 3, 130


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        # A legacy Windows code page has no Γ or ρ.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _parser().parse_args(arguments)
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


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="acopio",
        description="Plan a food bank's stock for a hurricane. With no command, start the dashboard.",
        epilog="Exit status: 0 when done, 1 if the work failed, 2 for bad input, 3 where no plan exists.",
    )
    dashboard.configure(parser)
    commands = parser.add_subparsers(title="commands")
    new.configure(commands.add_parser("new", help="make a case from a region and a list of warehouses"))
    import_list.configure(commands.add_parser("import", help="bring one list into a case"))
    solve.configure(commands.add_parser("solve", help="choose the centers, their stock and the flows"))
    evaluate.configure(commands.add_parser("evaluate", help="score a given stock in one scenario"))
    forecast.configure(commands.add_parser("forecast", help="turn an NHC forecast into odds and scenarios"))
    return parser
