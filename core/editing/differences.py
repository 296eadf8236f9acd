"""What an upload would change, table by table."""

from ..case.files.rows import case_rows
from ..case.model import Case
from ..case.schema import TABLES
from ..i18n import Text

_Keyed = dict[tuple[object, ...], dict[str, object]]


def differences(before: Case, after: Case) -> list[Text]:
    old, new = _keyed(before), _keyed(after)
    lines = []
    for name, table in TABLES.items():
        was, now = old.get(name, {}), new.get(name, {})
        if name == "lanes" and name in old and name not in new:
            lines.append(Text("There will be no lanes table, so every lane will be an estimate."))
        elif was != now:
            lines.append(
                Text(
                    "{table}: {added:,} added, {changed:,} changed, {removed:,} removed.",
                    table=table.label,
                    added=len(now.keys() - was.keys()),
                    changed=sum(row != was[key] for key, row in now.items() if key in was),
                    removed=len(was.keys() - now.keys()),
                )
            )
    return lines or [Text("It holds the same data as your case.")]


def _keyed(case: Case) -> dict[str, _Keyed]:
    tables: dict[str, _Keyed] = {}
    for name, (headers, cells) in case_rows(case).items():
        rows = ({h: cell for h, cell in zip(headers, row, strict=True) if cell is not None} for row in cells)
        tables[name] = {tuple(row[column] for column in TABLES[name].key): row for row in rows}
    return tables
