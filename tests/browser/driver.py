"""The page in the system's Chromium, for the tests and the benchmark."""

import contextlib
import os
import shutil

from playwright.sync_api import sync_playwright

LAPTOP = {"viewport": {"width": 1366, "height": 768}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


@contextlib.contextmanager
def chromium():
    program = shutil.which(os.environ.get("GVRPPC_CHROMIUM", "chromium"))
    if program is None:
        raise RuntimeError("install Chromium, or name its program in GVRPPC_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=["--disable-gpu"])


@contextlib.contextmanager
def watched_page(browser, path, device=LAPTOP):
    """Open a file offline. In the end, fail if it logged a complaint or made any request."""
    address, faults = path.resolve().as_uri(), []

    def on_request(request):
        if request.url != address and not request.url.startswith(("data:", "blob:")):
            faults.append(f"requested {request.url}")

    def on_message(message):
        if message.type in ("error", "warning"):
            faults.append(message.text)

    with browser.new_context(offline=True, **device) as context:
        page = context.new_page()
        page.set_default_timeout(20_000)
        page.on("request", on_request)
        page.on("console", on_message)
        page.on("pageerror", lambda error: faults.append(error.message))
        try:
            page.goto(address)
            page.frames[-1].wait_for_selector("body[data-ready]")
            yield page
        finally:
            assert not faults, faults
