"""Any file to cells, numbers, units and positions.

`formats` opens files, `table_finder` finds the table in a sheet, and `records` reads its rows as typed values.
"""
