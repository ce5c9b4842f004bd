"""What words mean: the names of columns, and numbers as people spell them."""
