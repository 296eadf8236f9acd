"""Trips in words, charts and files."""
