"""A user's file in, plain numbers and words out. Nothing here imports the mechanics.

`tables` opens a file as cells. `load_tests` and `logs` find their readings in those, or in the
exchange formats. `saving` writes a file whole, or not at all.
"""
