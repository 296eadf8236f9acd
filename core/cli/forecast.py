"""`acopio forecast`."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..case.closure_steps import NEVER, read_steps
from ..case.model import Case
from ..wording.i18n import Text
from ..wording.problems import InputError
from .options import add_case, add_priorities, load_case, print_json, tell

if TYPE_CHECKING:
    from ..storm.impact import Impact
    from ..storm.outlook import Outlook
    from ..storm.track import Storm


def configure(parser: argparse.ArgumentParser) -> None:
    add_case(parser)
    add = parser.add_argument
    add(
        "file",
        metavar="FILE",
        help="NHC's Forecast/Advisory, a JTWC warning, an ATCF deck, HURDAT2, a track table, "
        "or: odile-72, odile-48, odile-24",
    )
    add("--out", type=Path, metavar="DIR", help="write the case with the storm's scenarios here")
    add("--seed", type=int, default=0, metavar="N", help="for drawing the tracks (default: %(default)s)")
    add("--storm", metavar="NAME", help="for a file with several: an id, a name, or a name and a year")
    add(
        "--time",
        metavar="YYYYMMDDHH",
        help="for a file with several forecasts (default: the latest), or best",
    )
    add(
        "--earlier",
        action="append",
        default=[],
        metavar="FILE",
        help="an earlier advisory or the best track, to count the winds that have blown; may be repeated",
    )
    add("--all-places", action="store_true", help="let cc count places that the storm does not threaten")

    add = parser.add_argument_group("assumptions").add_argument
    add("--curve", type=_curve, metavar="KT:SHARE,...", help="wind to share of surge, such as 34:0.1,64:1")
    add("--hit-kt", type=float, metavar="KT", help="a place counts as hit from this wind")
    add("--loss-kt", type=_wind, metavar="KT", help="a center loses stock from this wind, or never")
    add("--loss-share", type=float, metavar="SHARE", help="the share of its stock that it then loses")
    add(
        "--town-closures",
        metavar="KT:HOURS,...",
        help="hours that a wind closes a town, such as 64:12,96:48, or never",
    )
    add("--port-closures", metavar="KT:HOURS,...", help="the same for a port")
    add(
        "--cut-off-kt",
        type=_wind,
        metavar="KT",
        help="a place is cut off for the whole period from this wind, or never; replaces the default closures",
    )

    add = parser.add_argument_group("what changed").add_argument
    add("--previous", metavar="FILE", help="an earlier advisory, to compare the odds and the plan with")
    add(
        "--approach", choices=("cc", "sb"), default="sb", help="for the plans compared (default: %(default)s)"
    )
    add_priorities(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> None:
    # Loaded here, so that `--help` does not wait for them.
    from ..case.files.writing import write_case_folder
    from ..report.briefing.forecast import caveat
    from ..report.storm.past import past_warnings
    from ..report.storm.sentences import acceptance_note, headline, still_in_use
    from ..report.storm.summary import outlook_record, outlook_summary
    from ..storm.apply_forecast import ready_for
    from ..storm.outlook import outlook_for
    from ..storm.reading import doubts_about

    if options.seed < 0:
        raise InputError([Text("The seed is {value}. Use a whole number from 0 up.", value=options.seed)])
    impact = _impact(options)
    case = load_case(options)
    *earlier, storm = _read(options.file, options.storm, options.time)
    previous = _previous(storm, options)
    plain = ready_for(case, *earlier, *previous, *_added(storm, options.earlier), storm)
    outlook = outlook_for(plain, storm, impact, options.seed)
    changes = _changes(plain, previous[-1], outlook, options) if previous else []
    tell([*doubts_about(storm, case), *past_warnings(plain, outlook, Text("Add it with --earlier FILE."))])
    if options.out:
        write_case_folder(_accepted(case, outlook, options), options.out)
        tell([acceptance_note(case, outlook), options.out])
    else:
        tell([*still_in_use(case, storm)])
    if options.json:
        tell([headline(plain, outlook), caveat()])
        print_json({**outlook_record(plain, outlook), "seed": options.seed, "changes": changes})
    else:
        print("\n\n".join(filter(None, (outlook_summary(plain, outlook), "\n".join(changes)))))


def _impact(options: argparse.Namespace) -> "Impact":
    from ..storm.closures import NO_CLOSING, Closing
    from ..storm.impact import Impact

    given = {key: getattr(options, key) for key in ("curve", "hit_kt", "loss_kt", "loss_share", "cut_off_kt")}
    assumed: dict[str, Any] = {
        key: None if value == NEVER else value for key, value in given.items() if value is not None
    }
    stated = {"towns": options.town_closures, "ports": options.port_closures}
    steps = {kind: read_steps(text) for kind, text in stated.items() if text is not None}
    return Impact(
        **assumed, closing=replace(Closing() if options.cut_off_kt is None else NO_CLOSING, **steps)
    )


def _read(file: str, name: str | None, when: str | None) -> list["Storm"]:
    """The storm chosen, after what else the file says of its past."""
    from ..storm.past_track import earlier_in
    from ..storm.reading import EXAMPLES, choose, example, list_file

    if file in EXAMPLES:
        return [example(file)]
    listed = list_file(file)
    chosen = choose(listed, name, when)
    times = [each.when for each in listed if each.id == chosen.id]
    if when is None and len(set(times)) > 1:
        message = Text(
            "The latest forecast, {time}, was taken. For another, give --time one of: {times}.",
            time=chosen.when,
            times=", ".join(times),
        )
        tell([message])
    tell(chosen.notes)
    storm = chosen.read()
    return [*earlier_in(listed, storm), storm]


def _previous(storm: "Storm", options: argparse.Namespace) -> list["Storm"]:
    if not options.previous:
        return []
    read = _read(options.previous, options.storm, None)
    if read[-1].id != storm.id or read[-1].issued >= storm.issued:
        message = Text(
            "“{previous}” is not an earlier advisory on this storm. Give --previous one that is.",
            previous=read[-1].title,
        )
        raise InputError([message])
    return read


def _added(storm: "Storm", files: list[str]) -> list["Storm"]:
    from ..storm.past_track import required_earlier_in
    from ..storm.reading import list_file

    return [each for file in files for each in required_earlier_in(list_file(file), storm)]


def _accepted(case: Case, outlook: "Outlook", options: argparse.Namespace) -> Case:
    from ..editing.settings import with_settings
    from ..storm.apply_forecast import with_forecast

    return with_settings(with_forecast(case, outlook), threatened_only=not options.all_places)


def _changes(case: Case, earlier: "Storm", after: "Outlook", options: argparse.Namespace) -> list[str]:
    from ..analysis.advisory_comparison import plans_for
    from ..optimize.request import Request
    from ..report.storm.changes import changes_report
    from ..storm.outlook import outlook_for
    from ..storm.past_track import as_of

    before = outlook_for(as_of(case, earlier), earlier, after.impact, options.seed)
    cases = [_accepted(case, each, options) for each in (before, after)]
    # The published SB has no goal of time.
    adaptive = options.goal == "time" and options.approach == "sb"
    request = Request(approach=options.approach, goal=options.goal, equity=options.equity, adaptive=adaptive)
    plans = plans_for(cases, request)
    report = changes_report(case, before, after, plans)
    return [report.headline, *report.findings, *report.warnings]


def _curve(text: str) -> tuple[tuple[float, float], ...]:
    try:
        return tuple((float(kt), float(share)) for kt, share in (pair.split(":") for pair in text.split(",")))
    except ValueError as error:
        raise argparse.ArgumentTypeError("write pairs of wind and share, such as 34:0.1,64:1") from error


def _wind(text: str) -> float | str:
    try:
        return text if text == NEVER else float(text)
    except ValueError as error:
        raise argparse.ArgumentTypeError("write a wind in knots, or never") from error
