"""Everything Acopio computes. The public surface is `api`; the rest may change between releases.

Start at `case`, the input, then `optimize`, which makes a plan of it. `analysis` judges a plan and `report`
puts it in words and pictures. Input arrives through `sheets`, `intake`, `editing` and `storm`.
"""
