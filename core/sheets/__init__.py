"""Any file to cells, numbers, units and positions. It knows nothing of cases.

Start at `read_rows`, which reads a sheet's rows as typed values. Before it, `formats` opens the file,
`table_finder` finds the table, and `match_columns` pairs its headers with a `table_spec`. After it, `read_cell`
takes one cell, with `numbers` and `decimal_marks` for a figure such as 1.250,5.
"""
