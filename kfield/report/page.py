"""The report as one HTML file, with no script and nothing to fetch."""

import re
from base64 import b64encode

from jinja2 import Environment, PackageLoader, StrictUndefined

from kfield.report.content.model import Document, plain


def page_bytes(document: Document) -> bytes:
    """`report.html`, in UTF-8."""
    environment = Environment(
        loader=PackageLoader("kfield.report", "layout"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["base64"] = lambda content: b64encode(content).decode()
    environment.filters["around_options"] = re.compile(r"(?<!\S)(--[a-z][a-z-]*)").split
    return environment.get_template("page.html.jinja").render(plain(document)).encode()
