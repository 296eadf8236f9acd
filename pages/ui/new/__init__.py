"""The parts of the New case page. Start at `draft`."""
