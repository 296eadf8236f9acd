"""A response as truck trips. `results.py` says what comes out."""
