"""Printed reports. A report is a list of sections, handed to `document.render`.

Start at `plan`, which lists the sections of a plan's PDF.
"""
