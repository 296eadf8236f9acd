"""From files, as people really save them, to sheets of cells. Start at `containers`."""
