"""Step 2: the soil of a design, from its plots and groups, with the uncertainty of each K."""
