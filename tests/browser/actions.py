"""What a user does on the page, and reads from it."""

import io
from pathlib import Path

from pypdf import PdfReader

from pymoo_gvrppc import save_front
from pymoo_gvrppc.cli import main

_PIXEL = """([id, x, y]) => {
    const chart = document.getElementById(id);
    chart.scrollIntoView({block: "center"});
    const {xaxis, yaxis} = chart._fullLayout, {left, top} = chart.getBoundingClientRect();
    return [left + xaxis._offset + xaxis.l2p(x), top + yaxis._offset + yaxis.l2p(y)];
}"""


def pixel(page, chart, x, y):
    """Where a point of a chart is in the window, by plotly's own reckoning."""
    page.evaluate(_PIXEL, [chart, float(x), float(y)])
    page.evaluate("new Promise(requestAnimationFrame)")  # Scrolling closes tooltips.
    return page.evaluate(_PIXEL, [chart, float(x), float(y)])


def hover(page, chart, x, y):
    """Point at a place, and return the lines of its tooltip."""
    page.mouse.move(*pixel(page, chart, x, y))
    page.wait_for_selector("#tooltip")
    return page.inner_text("#tooltip").splitlines()


def click(page, chart, x, y):
    hover(page, chart, x, y)
    page.mouse.down()
    page.mouse.up()


def chosen(page):
    return int(page.input_value("#number"))


def go_to(page, number):
    page.fill("#number", str(number))
    page.press("#number", "Enter")
    page.locator("#number").blur()


def rows(page, table):
    return [row.split("\t") for row in page.locator(f"{table} tr").all_inner_texts()]


def downloaded(page, frame=None):
    with page.expect_download() as download:
        (frame or page).click("#download")
    return Path(download.value.path()).read_bytes()


def exported(front, number, folder):
    """What `gvrppc show` writes for a plan."""
    saved, table = folder / "front.json", folder / f"{number}.csv"
    save_front(front, saved)
    assert main(["show", str(saved), "--plan", str(number), "--export", str(table)]) == 0
    return table.read_bytes()


def printed(page):
    """The text on each page of paper."""
    document = PdfReader(io.BytesIO(page.pdf(format="A4")))
    return [" ".join(sheet.extract_text().split()) for sheet in document.pages]
