"""Write data/ilri-examples.xlsx, the workbook of `kfield template --example`.

Run `python -m data.make_examples` from the project's root.
"""

from pathlib import Path

from kfield.report.example import EXAMPLE
from kfield.report.template import template_bytes

if __name__ == "__main__":
    Path(__file__).with_name("ilri-examples.xlsx").write_bytes(template_bytes("si", EXAMPLE))
