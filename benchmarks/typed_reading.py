"""From Enter to the verdict on the screen, in Chromium against the real server. All data is simulated. Linux only."""

import io
import os
import random
import shutil
import statistics
import tempfile
from pathlib import Path

import openpyxl
from large_register import EXAMPLES, add_deliveries, fill, serving
from playwright.sync_api import sync_playwright

PARTS = 50
REGULAR = {"supplier": "Example supplier (simulated)", "part_number": "BS-3210-1200"}
# It starts at the key's own time stamp, and ends after the frame that draws the figure with its verdict.
_WATCH = """(field, figure) => {
    const row = field.closest("tr");
    window.waited = new Promise((resolve) => {
        let pressed;
        field.addEventListener("keydown", (event) => (pressed = event.timeStamp));
        const observer = new MutationObserver(() => {
            if (![...row.querySelectorAll(".mark")].some((mark) => mark.textContent.includes(figure))) return;
            observer.disconnect();
            requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
        });
        observer.observe(row, { childList: true, subtree: true });
    });
}"""


def workbooks():
    """The example's workbook for each part, with a serial and noise of its own in its travel trace."""
    book, chance = openpyxl.load_workbook(EXAMPLES / "ball-screw.xlsx"), random.Random(1)
    trace = {cell: cell.value for cell in book["Travel"]["B"][1:] if cell.value is not None}
    for count in range(1, PARTS + 1):
        book["Part"]["B2"] = f"NEW-{count:02}"
        for cell, deviation in trace.items():
            cell.value = round(deviation + chance.uniform(-1, 1), 2)
        book.save(stream := io.BytesIO())
        yield {"name": f"{count}.xlsx", "mimeType": "application/octet-stream", "buffer": stream.getvalue()}


def processor_ms(pid):
    ticks = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    return 1000 * sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")


def time_readings(title, page, pid, fields):
    """Types into each field a reading that no part has had, in turn within and beyond the limit."""
    times, before = [], processor_ms(pid)
    for count, field in enumerate(fields):
        reading = f"{(22, 40)[count % 2] + count / 10:.1f}"
        field.fill(reading)
        field.evaluate(_WATCH, f"{reading} µm")
        field.press("Enter")
        times.append(page.evaluate("window.waited"))
    median, slow = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    server = (processor_ms(pid) - before) / len(times)
    print(f"{title}: median {median:.0f} ms, 95th percentile {slow:.0f} ms; server's processor {server:.0f} ms")


def time_pages(title, browser, register, files):
    with serving(register) as (address, pid), browser.new_context(base_url=address, locale="en") as context:
        page = context.new_page()
        page.set_default_timeout(300_000)
        page.goto("/bench/new")
        page.get_by_label("Quantity").fill(str(PARTS))
        page.set_input_files("[name=files]", files)
        with page.expect_navigation():
            page.get_by_role("button", name="Receive").click()
        time_readings(f"Delivery, {title}", page, pid, page.locator("[data-column='reading.t5']").all())
        with page.expect_navigation():
            page.get_by_role("link", name="NEW-25", exact=True).click()
        time_readings(f"Part, {title}", page, pid, [page.locator("[name$='|reading.t6.1']")] * PARTS)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        chromium, files = playwright.chromium.launch(executable_path=shutil.which("chromium")), list(workbooks())
        time_pages("empty register", chromium, Path(folder, "empty.sqlite"), files)
        fill(large := Path(folder, "large.sqlite"), 10_000, REGULAR)
        add_deliveries(large, closed=10_000, still_open=30)
        time_pages("10,000 documents and 209 earlier lots", chromium, large, files)
