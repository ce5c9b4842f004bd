"""What the report says, as sections, sentences, tables and figures that any layout can set."""
