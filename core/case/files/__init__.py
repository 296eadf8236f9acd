"""A case's own files: a folder of CSV files, a zip of them, or a workbook.

Start at `reading`. The way back is `case_to_rows`, then `writing`.
"""
