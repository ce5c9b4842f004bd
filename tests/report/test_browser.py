"""The page in a real browser, opened from its local file."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from kfield.report.output import write_reports
from tests.report.studies import findings, pdf_pages, plot

BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
# Without these, Chromium calls home as it starts.
QUIET = (
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update"),
)
DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}

SIDEWAYS_SCROLL = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
# For each figure, the share of its pixels that are not blank.
INK = """() => Promise.all([...document.images].map(async image => {
    await image.decode();
    const pen = new OffscreenCanvas(240, 180).getContext("2d");
    pen.drawImage(image, 0, 0, 240, 180);
    const pixels = new Uint32Array(pen.getImageData(0, 0, 240, 180).data.buffer);
    return pixels.filter(pixel => pixel && pixel !== 0xffffffff).length / pixels.length;
}))"""


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        give_up = pytest.fail if os.environ.get("KFIELD_REQUIRE_BROWSER") else pytest.skip
        give_up(f"no browser on PATH; looked for {', '.join(BROWSERS)}")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=QUIET)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    with browser.new_context(viewport=DESKTOP, offline=True) as context:
        yield context.new_page()


@pytest.fixture(scope="module")
def files(browser, book, awkward, tmp_path_factory):
    many = findings([plot(f"P{number}") for number in range(20)])
    return {
        "book": book.write(tmp_path_factory.mktemp("book"), "html")[0],
        "awkward": awkward.folder / "report.html",
        "many": write_reports(many, tmp_path_factory.mktemp("many"), ["html"], "si", ())[0],
    }


@pytest.mark.parametrize("study", ["book", "awkward"])
@pytest.mark.parametrize("viewport", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_the_page_is_quiet_offline_within_the_screen_and_fully_drawn(page, files, study, viewport):
    complaints, requests = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda fault: complaints.append(str(fault)))
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size(viewport)
    page.goto(files[study].as_uri())
    page.evaluate("document.querySelectorAll('details').forEach(part => part.open = true)")

    ink = page.evaluate(INK)
    assert len(ink) == page.locator("figure").count() > 10
    assert min(ink) > 0.02
    assert page.evaluate("[...document.images].every(image => image.width >= 320)")
    assert page.evaluate(SIDEWAYS_SCROLL) == 0
    assert complaints == []
    assert [url for url in requests if not url.startswith("data:")] == [files[study].as_uri()]


def test_the_four_answers_begin_on_the_first_screen(page, files):
    page.goto(files["book"].as_uri())
    for answer in ("#k table", "#spacing table", "#worries h2 + *"):
        assert page.locator(answer).bounding_box()["y"] < DESKTOP["height"] - 60


def test_a_link_unfolds_its_section(page, files):
    page.goto(files["many"].as_uri())
    section = page.locator("#plot-12 table")
    assert not section.is_visible()
    page.locator("#compared").get_by_role("link", name="P11", exact=True).click()
    section.wait_for(state="visible", timeout=5000)


def test_folded_sections_are_printed(page, files):
    page.goto(files["many"].as_uri())
    assert " ".join(pdf_pages(page.pdf())).count("Procedure 1 ") == 20
