"""The globe: distance, land and sea, and towns by name. Start at `sphere`."""
