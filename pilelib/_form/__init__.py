"""The workbench's form, apart from its controls: the notebook and the site both show this one."""
