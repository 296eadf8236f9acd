"""The frozen, validated case, its schema and its own file format.

Start at `model`. `schema` declares the tables, `checks` validates them, and `network` turns them into arrays.
"""
