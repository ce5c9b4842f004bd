"""From K and a criterion to a spacing.

A design takes its K from a study, and has limits. It is made in this order, and each package
imports only those before it:

- `request`: what is asked, from a row of the Design table, the options and the defaults;
- `soil`: the K of plots and groups, as a soil whose terms are uncertain;
- `solving`: the drains or wells solved in that soil, with limits;
- `scenarios`: the way in. It runs those steps for each design, and writes its notes.

The `calculators` take a K that the user gives. They import none of these, and their `*_settings`
also read a design's row.
"""
