"""One reader for each kind of storm file.

Start at `storm.reading`, which chooses among them. The usual one is `advisory`.
"""
