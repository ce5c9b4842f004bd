"""Step 3: the drains or wells solved in that soil, with limits."""
