"""A site that the reader cannot see. It holds no mechanics of its own.

    ground.py     the hidden strip, and what a test would read in it
    records.py    its logs and load tests, as the library's own objects
    site.py       `Site`: what the reader may buy, and what comes of building
    section.py    the drawing of either
    game.py       the same by tapping, from states found beforehand; with game.js and game.css
    study.py      one rule of design, tried on a thousand sites

A class keeps its seeds from year to year, so never change what a seed gives.
"""
