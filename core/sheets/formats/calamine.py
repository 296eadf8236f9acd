"""The values of an .ods or .xlsb workbook. Each format's module adds what calamine does not show."""

import io
from typing import Any


def cell_values(data: bytes, names: list[str]) -> list[list[list[Any]]]:
    """The rows of each sheet named. Check their extent first: calamine fills in every blank cell."""
    from python_calamine import CalamineWorkbook

    try:
        with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
            return [book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names]
    except BaseException as error:
        # A panic in Rust is no Exception, and has no class to import.
        if type(error).__name__ == "PanicException":
            raise ValueError(str(error)) from error
        raise
