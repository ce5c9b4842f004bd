"""The figures. Only `chart`, `frame`, `lettering` and `svg` load matplotlib."""
