"""From files, as people really save them, to sheets of cells.

Start at `containers`, which tells the kind of file and calls the module for it.
"""
