"""Drawings, ledgers and measurements that belong to one chapter each.

They are kept here so that the notebooks show the method, and not the plotting.
"""
