"""The `acopio` command: a thin face on the core.

Start at `main`. Each command has a module, and `options` holds what they share.
"""
