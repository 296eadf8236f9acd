"""One case to the next: add, change, remove, and what differs.

Start at `replace_table`, which checks a changed table as a file would be checked. `table_editor` and
`lane_editor` serve the dashboard's tables, and `typed_figures` reads what is typed into them.
"""
