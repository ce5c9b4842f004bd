"""Step 1: what a design asks for, from its row, the options and the defaults."""
