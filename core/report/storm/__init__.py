"""A storm and its odds in words, tables and a map.

Start at `sentences`. `changes` compares two advisories, and `summary` serves the command line.
"""
