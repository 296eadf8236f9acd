"""How Acopio speaks: translated sentences (`i18n.py`), figures with units, and problems with their remedy."""
