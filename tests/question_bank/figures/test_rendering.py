"""The same SVG in the two programs that show it: Chromium and Typst."""

import json
from importlib.resources import files
from xml.etree import ElementTree

import pytest
import typst

from question_bank.figures import draw_diagram, draw_structure, lettering
from solver.methods.steps import Notation
from tests.question_bank.figures.reading import SVG, drawn, texts
from tests.question_bank.figures.specimens import EVERY, notation_of, portal
from tests.solver.building import analyse, build

ALLOWED = {SVG + tag for tag in ("svg", "g", "rect", "path", "circle", "text", "tspan")}
MEASURE = """() => [...document.querySelectorAll("svg")].map(svg => {
    const frame = svg.getBoundingClientRect();
    return [...svg.querySelectorAll("text")].map(text => {
        const box = text.getBoundingClientRect();
        return [text.textContent, +text.getAttribute("font-size"), text.getComputedTextLength(),
                box.left >= frame.left && box.right <= frame.right
                && box.top >= frame.top && box.bottom <= frame.bottom];
    });
})"""


@pytest.fixture(scope="module")
def figures():
    found = [draw_structure(build(b), notation_of(b), extras) for b, extras in EVERY.values()]
    heated = portal([{"member": "BC", "temperature": -25, "alpha": 1.2e-5}])
    return [*found, drawn(heated), draw_diagram(analyse(EVERY["tee-frame"][0]), "V", Notation())]


def test_nothing_that_a_content_security_policy_blocks_or_that_clashes_on_a_page(figures):
    for figure in figures:
        for element in ElementTree.fromstring(figure.svg).iter():
            assert element.tag in ALLOWED
            assert not {"style", "id", "class", "href"} & set(element.attrib)


def test_an_authors_text_stays_text():
    label = '<b a="1">&x\x00\x1b'
    figure = drawn(portal(), sections=((label, "BC", 2.0),))
    root = ElementTree.fromstring(figure.svg)
    assert {element.tag for element in root.iter()} <= ALLOWED
    assert '<b a="1">&x  ' in texts(figure)
    assert root.get("aria-label") == figure.description


@pytest.mark.parametrize(
    "device", ["", "text { font-family: 'DejaVu Serif' }"], ids=["usual serif", "wide serif"]
)
def test_chromium_keeps_each_label_within_the_room_allowed(figures, chromium, device):
    styles = files("grader.web").joinpath("static/css/base.css").read_text("utf-8") + device
    head = f"""<style>{styles}</style>
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'">"""
    with chromium.new_page() as page:
        complaints = []
        page.on("console", lambda message: complaints.append(message.text))
        page.set_content(f"<head>{head}</head>" + "".join(figure.svg for figure in figures))
        measured = [label for labels in page.evaluate(MEASURE) for label in labels]
    assert complaints == []
    assert len(measured) == sum(len(texts(figure)) for figure in figures)
    assert [text for text, *_, inside in measured if not inside] == []
    assert [
        text for text, size, width, _ in measured if width > size * lettering.ems(text) + 0.5
    ] == []


def test_typst_has_every_glyph_and_none_is_wider_than_allowed(figures):
    printed = (ElementTree.fromstring(figure.svg).itertext() for figure in figures)
    letters = {letter for runs in printed for run in runs for letter in run}
    letters = sorted(letters | set(map(chr, range(32, 127))))
    source = b"""
        #set document(title: "Figures", date: datetime(year: 2000, month: 1, day: 1))
        #set text(font: "Libertinus Serif", size: 100pt, fallback: false)
        #context [#metadata(json(bytes(sys.inputs.letters)).map(letter => calc.max(
            measure(letter).width.pt(), measure(emph(letter)).width.pt()))) <widths>]"""
    options = {"sys_inputs": {"letters": json.dumps(letters)}, "ignore_system_fonts": True}
    widths = json.loads(typst.query(source, "<widths>", field="value", one=True, **options))
    # PDF/A refuses a character that the font lacks.
    typst.compile(
        source + b"\n#json(bytes(sys.inputs.letters)).join()", pdf_standards=["a-2b"], **options
    )
    pairs = zip(letters, widths, strict=True)
    assert [(c, width) for c, width in pairs if width > 100 * lettering.ems(c)] == []


def test_typst_prints_the_labels_in_its_own_font(figures):
    source = b'#for svg in json(bytes(sys.inputs.figures)) { image(bytes(svg), format: "svg") }'
    inputs = {"figures": json.dumps([figure.svg for figure in figures[:4] + figures[-2:]])}
    pdf = typst.compile(source, sys_inputs=inputs, ignore_system_fonts=True)
    assert b"LibertinusSerif-Regular" in pdf
    assert b"LibertinusSerif-Italic" in pdf
