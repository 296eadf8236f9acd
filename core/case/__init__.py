"""The frozen, validated case, its schema and its own file format.

Start at `model`. `schema` declares the tables, `files` reads and writes them, and `checks` validates them.
`network` turns a case into arrays, with `lane_estimates` for the figures that the user did not give.
"""
