"""A construction that disagrees with the exact solver is a fault, and gives no result."""

import pytest
from msgspec.structs import replace

import graphoan
from graphoan.analytic.assembly import other_assemblies
from graphoan.board.board import Board
from graphoan.language.formula import Quantity
from graphoan.plans.forces.polygon import Polygon
from tests.support import HIGHER, SAMPLES, awkward, sample
from tests.support.sweeps import sweep


def test_a_construction_in_another_assembly_is_a_fault_and_no_result():
    mechanism = awkward("close-assemblies")
    others = other_assemblies(mechanism, 220)
    other = next(each for each in others if all(each.links[name] is link for name, link in mechanism.links.items()))
    misled = mechanism.changed(assembly=replace(mechanism.assembly, sketch_at=other.assembly.sketch_at))
    with pytest.raises(graphoan.GraphoanError, match=r"at 220° .* analytical r_B.* fault in graphoan"):
        graphoan.construct(misled, 220)


@pytest.mark.parametrize("name", sweep(["six-bar", "quick-return", *HIGHER], quick=["quick-return", "sliding-lead"]))
@pytest.mark.parametrize("command", ["solve", "draw", "sheet", "steps"])
def test_a_wrong_plan_of_any_kind_of_group_stops_every_command(run, tmp_path, monkeypatch, name, command):
    lay_off = Board.lay_off

    def too_long(board, start, way, length):
        if board.plan == "acceleration":
            length = length * Quantity(None, 1.05)
        return lay_off(board, start, way, length)

    monkeypatch.setattr(Board, "lay_off", too_long)
    result = run(command, SAMPLES / f"{name}.toml", status=1)
    assert "fault in graphoan" in result.stderr and not result.stdout and not list(tmp_path.iterdir())


def test_a_wrong_force_plan_is_a_fault(monkeypatch):
    lay = Polygon.lay
    monkeypatch.setattr(Polygon, "lay", lambda polygon, actions: lay(polygon, list(actions)[1:]))
    with pytest.raises(graphoan.GraphoanError, match="fault in graphoan"):
        graphoan.construct(sample("six-bar"), instruments="exact")
