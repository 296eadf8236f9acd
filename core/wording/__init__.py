"""How Acopio speaks: translated sentences, figures with units, and problems with their remedy.

Start at `i18n`, whose `Text` is a sentence that is translated when it is shown.
"""
