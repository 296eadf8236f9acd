"""Sentences, tables, charts, the map and the PDF, made from plain results.

Start at `briefing` for a plan in words, and at `exports` for the files that it is handed over in.
`compare`, `storm` and `stress` hold the reports of the pages with those names.
"""
