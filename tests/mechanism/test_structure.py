"""Mobility and Assur groups."""

import pytest

from graphoan.mechanism.links import Link
from graphoan.mechanism.structure import Chain
from graphoan.solution.data import structure_data
from tests.support import edited, refusal, sample
from tests.support.designs import chains, linkages


@pytest.mark.parametrize(
    ("name", "formula", "kinds"),
    [
        ("six-bar", "I(0,1) → II(2,3) → II(4,5)", ["RRR", "RRP"]),
        ("shaper", "I(0,1) → II(2,3) → II(4,5) → II(6,7)", ["RPR", "RRP", "RRR"]),
        ("scotch-yoke", "I(0,1) → II(2,3)", ["RPP"]),
        ("tangent", "I(0,1) → II(2,3)", ["PRP"]),
        ("sliding-lead", "I(0,1) → III(2,3,4,5)", [None]),
        ("class-four", "I(0,1) → IV(2,3,4,5)", [None]),
    ],
)
def test_structure(name, formula, kinds):
    structure = structure_data(sample(name))
    assert (structure["mobility"], structure["formula"]) == (1, formula)
    assert [group["kind"] for group in structure["groups"]] == kinds


def test_a_locked_part_is_refused_even_when_the_count_comes_to_one():
    extra = "[links.4]\nlengths = { D-C = 150 }\n[links.5]\nlengths = { O-X = 50 }\n[drive]"
    assert "locked" in refusal(edited("four-bar", "[drive]", extra))


def test_the_census_of_linkages():
    assert (len(chains(6)), len(linkages(6)), len(chains(8)), len(linkages(8))) == (2, 9, 16, 153)


def test_thirty_two_eight_bar_linkages_are_one_group():
    def groups(edges):
        links = {str(n): Link(str(n), {str(edge): 0j for edge in edges if n in edge}) for n in range(8)}
        return Chain(links, []).groups(["0", "1"], list(links)[2:])

    assert sum(len(groups(edges)) == 1 for edges in linkages(8)) == 32
