"""The command line and the workbench's form.

`command` and `reply` are the two ways in. Both turn what was typed into a pile (`given`), a
foundation (`foundation`) and a sheet (`sheets`), and word each message for their user (`wording`).

The form asks for `fields` and a table of `strata`, which make the `ground`. It shows a `drawing`
and an `answer`. One pile's capacity needs only NumPy, so that a browser can show it early: `sheets`
and `foundation`, which need SciPy and matplotlib, are imported only when they are used.
"""
