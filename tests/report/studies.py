"""Findings typed in by hand, and ways to read a report back as a person sees it."""

import base64
import io
import re
from html.parser import HTMLParser
from xml.etree import ElementTree

from pypdf import PdfReader

from kfield.estimate import Estimate
from kfield.report.content.document import build_document
from kfield.report.page import page_bytes
from kfield.report.pdf import pdf_bytes
from kfield.results.designs import Design
from kfield.results.findings import Findings
from kfield.results.holes import Hole
from kfield.results.plots import Geometry, Plot, Rows, Textbook
from kfield.results.record import Named

AWKWARD_NAMES = ["=1+1", "<b>x</b>", r"$\alpha{$", "[red]a", "a/b", "حقل"]


def plot(name="12.3", kb=0.2951, **changes):
    """Example 12.3 of Oosterbaan and Nijland (1994), with a textbook figure that differs."""
    values = {
        "status": "ok",
        "regime": "recession",
        "geometry": Geometry(20.0, None, 0.1, "deep"),
        "rows": Rows(18, 18, {}),
        "pattern": "I",
        "procedure": 1,
        "kb": kb and Estimate(kb, kb - 0.0246, kb + 0.0247),
        "textbook": Textbook(kb=Estimate(0.41, 0.38, 0.44)),
    }
    return Plot(name, **(values | changes))


def refused_plot(name):
    return Plot(name, "refused", "recession", Geometry(), Rows(2, 0, {"plot refused": 2}))


def hole(name, k=0.69):
    return Hole(name, "ok", "auger", k=Estimate(k, 0.9 * k, 1.1 * k))


def design(name="D", spacing=(20.43, 18.91, 21.87), **changes):
    values = {
        "status": "ok",
        "method": "hooghoudt",
        "rate": 0.007,
        "head": 0.6,
        "spacing": Estimate(*spacing),
        "criterion": "7 mm/d with a head of 0.6 m",
    }
    return Design(name, **(values | changes))


def findings(plots=(), holes=(), surveys=(), designs=(), **others):
    named = {"plots": plots, "holes": holes, "surveys": surveys, "designs": designs}
    return Findings(**{key: Named(items) for key, items in named.items()}, **others)


class Page(HTMLParser):
    """The text, the tags and the figures of a study's page."""

    def __init__(self, source):
        super().__init__()
        self.source, self.tags, self._texts = source, [], []
        self.feed(source)
        self.text = " ".join("".join(self._texts).split())
        self.images = [attributes for tag, attributes in self.tags if tag == "img"]

    @classmethod
    def of(cls, study, units="si"):
        return cls(page_bytes(build_document(study, units)).decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        if tag in ("td", "th"):
            self._texts.append(" ")

    def handle_data(self, data):
        if self.tags and self.tags[-1][0] != "style":
            self._texts.append(data)

    def between(self, start, end):
        """The text from one id to another."""
        cut = re.search(f'<section id="{start}">.*?(?=<section id="{end}">)', self.source, re.S)
        return Page(cut[0]).text

    def figure_texts(self):
        """For each figure, the strings that it draws."""
        drawings = (base64.b64decode(image["src"].partition(",")[2]) for image in self.images)
        return [
            ["".join(text.itertext()) for text in ElementTree.fromstring(svg).findall(".//{*}text")]
            for svg in drawings
        ]


def pdf_of(study, units="si"):
    return pdf_bytes(build_document(study, units))


def pdf_pages(content):
    """The text of each page, on one line."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(content)).pages]
