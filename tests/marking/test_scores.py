"""Scores, answers that prove nothing, and identical numbers."""

import pytest

from graphoan.language.messages import Message
from graphoan.marking.marks import Mark, Marked
from graphoan.marking.quantities import Asked
from graphoan.marking.scores import proving_nothing, scores_of
from graphoan.marking.submission import Submission
from graphoan.marking.values import Question
from graphoan.mechanism.quantities import Key


def mark(verdict="ok", expected=1.0, tolerance=0.05, given=1.0, kind="v", **more):
    key = Key(kind)
    return Mark(Question(Asked("", key), False), key.unit, given, expected, tolerance, verdict, **more)


def empty(**more):
    return mark("missing", tolerance=None, given=None, **more)


def row(student, *marks, angle=30, variant=None):
    for number, each in enumerate(marks):
        each.question = Question(each.question.asked._replace(name=f"q{number}"), False)
    return Marked(Submission(student, variant, angle, None, 2), angle, variant, list(marks))


def totals(*rows):
    return [(score.points, score.out_of) for score in scores_of(rows)]


@pytest.mark.parametrize(
    ("answer", "flagged"),
    [
        (mark(tolerance=0.49), False),
        (mark(tolerance=0.5), True),
        (mark(expected=-1.0, tolerance=0.1), False),
        (mark(expected=0.001, given=0.0), True),
        (mark("inaccurate", tolerance=0.6), True),
        (mark("follows", tolerance=0.6), True),
        (mark("wrong", tolerance=0.6), False),
        (empty(), False),
        (mark(expected=1e-17), False),
        (mark(expected=0.0, tolerance=1.1), True),
        (mark(expected=1e-14, tolerance=1e-12, kind="omega"), False),
        (mark(expected=0.5, tolerance=2.9, kind="phi"), False),
        (mark(expected=300, tolerance=30, kind="phi"), True),
    ],
)
def test_what_proves_nothing_beside_a_velocity_of_two(answer, flagged):
    marked = row("s1", answer, mark(expected=2.0))
    assert (proving_nothing(marked) == [answer]) == flagged
    assert scores_of([marked])[0].left_out == flagged


def test_a_score_is_over_all_positions_and_a_consequence_costs_nothing():
    first = row("Student 1", mark("wrong"), mark("follows"), mark("inaccurate"))
    second = row("STUDENT  1", mark(), mark(), empty(), angle=60)
    score, other = scores_of([first, row("s2", mark()), second])
    assert (score.points, score.out_of, score.percent, other.percent) == (3.5, 6, 58.3, 100)
    assert (score.at(second).points, score.verdict) == (2, "wrong")
    assert score.is_complete and not score.repeats_a_position


def test_what_could_not_be_marked_does_not_count_against_anybody():
    unread = row("s1", mark(), empty(problem=Message("variants.date")), empty(expected=None))
    unplaced = row("s2", empty())
    unplaced.submission.placed = False
    scores = scores_of([unread, unplaced, row("s3"), row("s4", empty())])
    assert [(each.percent, each.is_complete) for each in scores] == [
        (100, False),
        (None, False),
        (None, False),
        (0, True),
    ]


def test_empty_cells_count_only_as_far_as_the_class_was_asked():
    def student(name, forces_at):
        forces = {forces_at: mark()}
        return [row(name, mark(), forces.get(angle, empty()), empty(), angle=angle) for angle in (0, 30, 60)]

    assert totals(*student("s1", 0), *student("s2", 60), *student("s3", None)) == [(4, 4), (4, 4), (3, 4)]
    assert totals(*student("s1", 0)) == [(4, 9)]


def test_namesakes_and_nameless_rows_are_not_joined():
    rows = [row("s", mark(), variant="1"), row("s", mark(), variant="2"), row("s", mark(), angle=60)]
    assert totals(*rows, row("", mark()), row("", mark())) == [(2, 2), (1, 1), (1, 1), (1, 1)]
    assert scores_of([row("s", mark()), row("s", mark("wrong"))])[0].repeats_a_position


def written(student, values, verdict="ok", angle=30):
    return row(student, *(mark(verdict, given=value) for value in values), angle=angle)


def identical(*rows):
    return [[other.student for other in score.identical_to] for score in scores_of(rows)]


@pytest.mark.parametrize(
    ("values", "verdict", "remarked"),
    [
        ([1.61, 0.525, 1.17, 13.2], "ok", True),
        ([1.61, 0.525, 1.17], "ok", False),
        ([1.6, 0.5, 1.2, 13, 85, 140], "ok", False),
        ([1.61, -1.61, 1.61, 0, 0, 13.2], "ok", False),
        ([7.31, 2.95], "wrong", True),
        ([1, 1, 1, 1], "wrong", False),
    ],
)
def test_identical_numbers_are_remarked_where_chance_would_not_give_them(values, verdict, remarked):
    rows = [written("s1", values, verdict), written("s2", values, verdict), written("s3", [9.9, *values[1:]], verdict)]
    assert identical(*rows) == [["s2"] * remarked, ["s1"] * remarked, []]
    assert len(set(totals(*rows))) == 1


def test_identical_numbers_add_up_over_positions_and_nobody_copies_themself():
    rows = [written(name, [1.61 + angle, 0.525 + angle], angle=angle) for name in ("s1", "s2") for angle in (0, 30)]
    assert identical(*rows) == [["s2"], ["s1"]]
    assert identical(*(written("s1", [1.61, 0.525, 1.17, 13.2]) for _ in range(2))) == [[]]


def test_values_that_the_whole_class_calculates_alike_tell_nothing():
    rows = [written(f"s{n}", [1.61, 85.6, 53.4, 1.11 + max(n, 1) / 100]) for n in range(6)]
    assert identical(*rows) == [[]] * 6
