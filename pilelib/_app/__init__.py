"""The command line and the workbench's form.

`command` and `reply` are the two ways in. Both hand what was typed to `sheets`, and put messages
into their user's terms with `wording`. `fields` lists what the form asks.
"""
