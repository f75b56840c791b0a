"""Assignments, from the notebook that a student is given to the marks that come back.

class_list  who is in the class
paper       a student's notebook: writing it, and reading what was typed into it
key         the answer key: writing and reading it
handed_in   finding the notebooks in a folder or a zip
judging     matching notebooks to students, and answers to the key
results     the gradebook, the feedback and the written replies
folder      writing a new folder whole, or not at all

Version 1 of the notebook and the key had no named places for answers. Both are still read.
"""
