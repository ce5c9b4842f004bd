"""Files to cells, cells to tables, tables to tidy data in metres and days."""
