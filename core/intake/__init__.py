"""A user's list to a proposed change of a case, or to a new case.

Start at `proposal`, or at `new_case`. `upload` opens the files, `which_table`, `which_column` and `which_place`
work out what they hold, and a module for each kind of list reads it. A doubt becomes one of the `questions`.
"""
