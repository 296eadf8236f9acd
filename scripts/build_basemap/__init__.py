"""Rebuilds the bundled coasts and borders. Start at `__main__`."""
