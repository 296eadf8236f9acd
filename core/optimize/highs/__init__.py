"""The HiGHS adapter. Start with `program.py`; the other two write matrices for it, from Pyomo or in bulk."""
