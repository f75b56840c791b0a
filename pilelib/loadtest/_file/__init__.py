"""From the engineer's table to a `LoadTest`. `pilelib._tables` opens the file itself.

`read` takes these steps in order, one module for each:

    header     finds the row or rows that name the columns
    body       tells the readings under them from remarks and footers
    columns    turns the cells into numbers
    choice     picks the load and the settlement, by how the `candidates` relate
    several    picks one test, where there are more
    readings   settles the units, and `faults` refuses the cells that cannot be read
    order      puts the readings in time order
    quantity   adds the loads and averages the gauges, in kN and m

A header only ever makes a column a candidate. What a header means is in `words` and `unit_names`,
and nowhere else. Checks of physical sense are `LoadTest`'s own.
"""
