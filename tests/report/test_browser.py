"""The page in headless Chromium. Every test fails on a console error, and on any request."""

import os
import re
import shutil
from dataclasses import replace

import pytest
from playwright.sync_api import expect, sync_playwright

from shaftwright.report.page import to_html, to_notebook_html

_NAMES = ("chromium", "chromium-browser", "google-chrome")
BROWSER = os.environ.get("SHAFTWRIGHT_BROWSER") or next(filter(None, map(shutil.which, _NAMES)), None)
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu-compositing",
    "--disable-quic",
    "--disable-sync",
    "--use-angle=swiftshader",  # WebGL with no graphics card
    "--enable-unsafe-swiftshader",
]
PATIENCE = 120_000  # ms, for a busy machine

pytestmark = pytest.mark.skipif(
    not BROWSER, reason="no Chromium on PATH: run scripts/test-programs.sh, or set SHAFTWRIGHT_BROWSER"
)


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER, args=FLAGS)


@pytest.fixture(scope="module")
def html(verified):
    return to_html(verified)


@pytest.fixture
def visit(browser, tmp_path):
    page, path, trouble = browser.new_page(), tmp_path / "review.html", []
    page.set_default_timeout(PATIENCE)
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    page.on("pageerror", lambda error: trouble.append(str(error)))
    own = (path.as_uri(), "data:")
    page.on("request", lambda request: request.url.startswith(own) or trouble.append(request.url))

    def visit(html, width=1366, before="", address=""):
        path.write_text(html, "utf-8")
        page.set_viewport_size({"width": width, "height": 768})
        page.add_init_script(before or ";")
        page.goto(path.as_uri() + address)
        return page

    yield visit
    page.close()
    assert trouble == []


def test_a_number_opens_and_its_inputs_lead_on(visit, html):
    page = visit(html)
    panel = page.locator("#panel")
    page.locator('#section-loads a[href="#value=s.static_safety"]').click()
    expect(panel.locator("h3")).to_have_text("Static safety")
    # 80 N·m on 30 mm is 30.18 MPa.
    expect(panel).to_contain_text("530 MPa / 30.18 MPa = 17.56")
    expect(panel.locator("h4")).to_contain_text(
        ["Formula", "numbers put in", "Inputs", "Source", "Valid for"]
    )
    panel.get_by_role("link", name="530 MPa").click()
    expect(panel.locator("h3")).to_have_text("Yield strength")
    panel.get_by_role("button", name="Back").click()
    expect(panel.locator("h3")).to_have_text("Static safety")
    page.keyboard.press("Escape")
    expect(panel).to_be_hidden()


def test_a_value_opens_from_the_sketch_from_an_address_and_from_a_search(visit, html):
    page = visit(html, address="#value=s.a/b.kt_bending")
    expect(page.locator("#panel")).to_contain_text("16,000 unknowns")
    page.locator(".sketch a", has_text="fatigue").click()
    expect(page.locator("#panel h3")).to_have_text("Fatigue safety at shoulder a/b")
    page.locator("#query").press_sequentially("poisson")
    page.locator("#panel").get_by_role("link", name="0.3", exact=True).click()
    expect(page.locator("#panel code")).to_have_text("s.poisson_ratio")


def test_the_solid_turns_with_its_legend_and_peak(visit, html):
    page = visit(html)
    page.get_by_role("button", name="Turn and zoom").first.click()
    expect(page.locator("#view")).to_contain_text("von Mises stress, MPa")
    peak = page.locator("#view .annotation-text")
    expect(peak).to_have_text("peak of this mesh: 123 MPa")
    eye = "document.getElementById('view').layout.scene.camera.eye"
    before = page.evaluate(eye)
    page.mouse.move(300, 200)
    page.mouse.down()
    page.mouse.move(500, 300, steps=3)
    page.mouse.up()
    assert page.evaluate(eye) != before


def test_without_webgl_the_still_picture_stands_in(visit, html):
    page = visit(html, before="HTMLCanvasElement.prototype.getContext = () => null")
    page.get_by_role("button", name="Turn and zoom").first.click()
    expect(page.locator("#view")).to_contain_text("no WebGL")
    expect(page.locator("#view img")).to_be_visible()


def test_a_phone_need_not_scroll_the_page_sideways(visit, html):
    assert visit(html, width=360).evaluate("document.documentElement.scrollWidth") == 360


def test_it_prints_on_a_few_a4_pages(visit, html):
    pdf = visit(html).pdf(prefer_css_page_size=True)
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert 3 <= len(sizes) <= 10
    assert [float(side) for side in sizes[0]] == pytest.approx([595.3, 841.9], abs=1)


@pytest.mark.parametrize("name", ["</script><script>throw 1</script><img src=x>", "=A1 $x^$ & {{ 7 * 7 }}"])
def test_names_stay_text(visit, checked, name):
    review = checked(top={"name": name})
    # No design file may name a part so, but the page must not rest on that.
    shaft = review.design.shafts[0]
    shaft = replace(shaft, bearings=(replace(shaft.bearings[0], designation=name), shaft.bearings[1]))
    values = {**review.values, "s.mass": replace(review.values["s.mass"], source=name)}
    page = visit(to_html(replace(review, design=replace(review.design, shafts=(shaft,)), values=values)))
    expect(page.locator("h1")).to_have_text(name)
    expect(page.locator(".sketch")).to_contain_text(name)
    page.locator('a[href="#value=s.mass"]').click()
    expect(page.locator("#panel")).to_contain_text(name)


def test_numbers_open_in_a_notebook_too(visit, verified):
    frame = visit(f"<meta charset=utf-8>{to_notebook_html(verified)}").frame_locator("iframe")
    frame.get_by_role("link", name="Checks").click()
    frame.locator('a[href="#value=s.mass"]').click()
    expect(frame.locator("#panel h3")).to_have_text("Mass")
