"""File names made from users' words."""

from hypothesis import given
from hypothesis import strategies as st

from graphoan.api.outputs.file_names import safe_names


def test_names_for_windows():
    assert safe_names(["a/b", "a_b", "A_B", "con", "Nul.1", "..", "18.10", "1."]) == (
        ["a_b-3", "a_b", "A_B-2", "_con", "_Nul.1", "_", "18.10", "1"]
    )


@given(st.lists(st.text(max_size=80) | st.text("aA./\\ :", max_size=3)))
def test_any_names_are_safe_and_distinct(texts):
    names = safe_names(texts)
    assert len({name.casefold() for name in names}) == len(texts)
    assert all(name.strip(". ") == name != "" and not set(name) & set('/\\:*?"<>|\0') for name in names)
