"""The frozen objects that a study consists of. Their field names are the JSON keys."""
