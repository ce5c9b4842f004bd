"""The figures. matplotlib is loaded only when one is drawn, through `chart`."""
