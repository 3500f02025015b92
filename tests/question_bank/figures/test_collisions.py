import re
from dataclasses import replace

import pytest

from question_bank.figures import (
    collisions,
    draw_deflected,
    draw_diagram,
    draw_influence,
    draw_structure,
)
from solver.methods.steps import Notation
from tests.question_bank.figures.reading import drawn, texts
from tests.question_bank.figures.specimens import CHECKOUT, EVERY, cases_in, notation_of, portal
from tests.question_bank.figures.variations import varied
from tests.solver.building import analyse, build, quantity
from tests.solver.random_structures import random_structure

PUBLISHED = CHECKOUT.parent / "shared/cases/published.json"


def solutions(block):
    analysis, notation = analyse(block), notation_of(block)
    if analysis.structure.spatial:
        return []
    figures = [draw_diagram(analysis, of, notation) for of in "NVM"]
    if "path" in block:
        reaction = quantity(f"Ry({next(iter(block['supports']))})")
        figures.append(draw_influence(analysis, reaction, notation))
    return [*figures, draw_deflected(analysis, notation)]


def check(name, block, extras):
    figure = draw_structure(build(block), notation_of(block), extras)
    assert collisions(figure) == [], name
    for seed in range(6):
        variation = drawn(varied(block, f"{name} {seed}"))
        assert collisions(variation) == [], (name, seed)
        assert set(block["nodes"]) <= set(texts(variation))
    if name != "silent-mechanism-hinge":
        assert [found for each in solutions(block) for found in collisions(each)] == [], name
    return figure


@pytest.mark.parametrize("name", EVERY)
def test_no_label_collides_and_all_can_be_read_on_a_phone(name):
    figure = check(name, *EVERY[name])
    smallest = min(map(float, re.findall(r'<text [^>]*font-size="([\d.]+)"', figure.svg)))
    assert smallest * 360 / figure.width >= 9.5


@pytest.mark.skipif(not PUBLISHED.exists(), reason="the published cases are not at hand")
def test_no_label_collides_in_the_published_problems():
    for name, case in cases_in(PUBLISHED).items():
        check(name, *case)


@pytest.mark.parametrize("seed", range(16))
def test_no_label_collides_where_every_number_has_ten_digits(seed):
    block = random_structure(seed, rigid=0.0, extras=True, strains=True)
    figures = [drawn(block, Notation()), *solutions(block)]
    assert [found for each in figures for found in collisions(each)] == []


def test_collisions_are_found():
    figure = drawn(portal())
    label = re.search(r"<text [^>]*><tspan[^>]*>B</tspan></text>", figure.svg).group()
    doubled = figure.svg.replace(label, label + label.replace(">B<", ">Z<"))
    on_a_column = figure.svg.replace(label, re.sub(r'x="\S+" y="\S+"', 'x="1" y="-40"', label))
    assert collisions(replace(figure, svg=doubled)) == ['the labels "B" and "Z" overlap']
    assert collisions(replace(figure, svg=on_a_column)) == ['a line runs through the label "B"']
