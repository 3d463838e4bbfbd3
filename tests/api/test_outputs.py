"""What a command replaces, what it keeps, and that it writes all its files or none."""

import errno
import io
import os
import shutil
import signal
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import docx
import ezdxf
import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader

from graphoan import GraphoanError
from graphoan.api import pool, variants
from graphoan.api.outputs import obstacles, register, seals, transaction
from graphoan.api.outputs.batch import Batch
from graphoan.language.messages import LANGUAGES
from graphoan.marking.answers import read_answers
from tests.support import SAMPLES, edited

SIX_BAR, FOUR_BAR = SAMPLES / "six-bar.toml", SAMPLES / "four-bar.toml"
FORMS = ("answer-key.xlsx", "answer-key.csv", "answer-form.xlsx", "answer-form.csv")
BEFORE, AFTER = "1,30\n2,60\n", "1,45\n2,60\n"


@pytest.fixture(autouse=True)
def another_computer(tmp_path_factory, monkeypatch):
    """Each test starts with an empty register, and may ask for one again."""

    def move():
        monkeypatch.setenv("GRAPHOAN_CACHE", str(tmp_path_factory.mktemp("cache")))

    move()
    return move


@pytest.fixture
def mechanism(tmp_path_factory):
    """A file that is quick to draw, with the parameter `phi`."""
    path = tmp_path_factory.mktemp("input") / "scotch-yoke.toml"
    text = edited("scotch-yoke", "[frame]", "[parameters]\nphi = 30\n[frame]", "angle = 50", 'angle = "phi"')
    path.write_text(text, encoding="utf-8")
    return path


@pytest.fixture
def draw_class(run, mechanism, monkeypatch):
    monkeypatch.setattr(pool, "cores", lambda: 1)

    def draw(rows, *options, status=0):
        Path("table.csv").write_text("variant,phi\n" + rows, encoding="utf-8")
        return run("draw", mechanism, "--variants", "table.csv", "-o", "class", *options, status=status)

    return draw


@pytest.fixture
def check(run):
    def mark(rows):
        Path("answers.csv").write_text("student,v_B\n" + rows, encoding="utf-8")
        return run("check", FOUR_BAR, "answers.csv", "-o", "marks")

    return mark


def tree(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def names(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def first_angle(path):
    if path.suffix == ".xlsx":
        return openpyxl.load_workbook(path).worksheets[0]["C2"].value
    return float(path.read_text("utf-8-sig").splitlines()[1].replace(";", ",").split(",")[2])


def type_into(path, cell="D2", value=1.5):
    book = openpyxl.load_workbook(path)
    book.worksheets[0][cell] = value
    book.save(path)


def add_sheet(path):
    book = openpyxl.load_workbook(path)
    book.create_sheet("Група 2").append(["Іваненко", 1.5])
    book.save(path)


def add_part(path):
    with zipfile.ZipFile(path, "a") as archive:  # this keeps the archive's comment
        archive.writestr("remarks.txt", "mine")


def substitute(path, old, new):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new, 1))


def unseal(folder):
    for path in Path(folder).glob("*.xlsx"):
        with zipfile.ZipFile(path, "a") as archive:
            archive.comment = b""


def lock(monkeypatch, name):
    """As on Windows when a viewer holds the file: it can be read, but neither replaced nor renamed."""
    replace = os.replace

    def refusing(source, target):
        if name in (Path(source).name, Path(target).name):
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", refusing)


@pytest.mark.parametrize("moved", [False, True])
def test_the_key_and_the_form_follow_the_table(draw_class, another_computer, moved):
    draw_class(BEFORE)
    if moved:
        another_computer()
    told = draw_class(AFTER).stderr
    assert [first_angle(Path("class", name)) for name in FORMS] == [45] * 4
    assert names("class") == sorted(["1", "2", *FORMS])
    assert "answer-" not in told and ("comparison.kept-1.csv" in told) == moved
    assert [row.angle for row in read_answers(Path("class/answer-key.csv"))] == [45, 60]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("answer-form.xlsx", add_sheet),
        ("answer-form.xlsx", add_part),
        ("answer-form.xlsx", lambda path: type_into(path, "C2", 31)),
        ("answer-form.xlsx", lambda path: path.write_bytes(path.read_bytes()[:900])),
        ("answer-key.xlsx", type_into),
        ("answer-key.csv", lambda path: substitute(path, b",30,", b",31,")),
        ("answer-form.csv", lambda path: substitute(path, b",30,", b",31,")),
        ("answer-form.csv", lambda path: path.write_text("a shopping list")),
    ],
)
def test_a_changed_key_or_form_is_left_and_called_stale(draw_class, run, mechanism, name, change):
    draw_class(BEFORE)
    path = Path("class", name)
    change(path)
    theirs = path.read_bytes()
    result = draw_class(AFTER)
    assert name in result.stderr and "now stale" in result.stderr and name not in result.stdout
    assert [first_angle(Path("class", other)) for other in FORMS if other != name] == [45] * 3
    assert "left as it is" in run("form", mechanism, "-o", path, status=2).stderr
    assert path.read_bytes() == theirs


def test_a_form_that_cannot_be_read_is_not_taken_for_blank(run, monkeypatch):
    run("form", FOUR_BAR, "-o", "form.xlsx")
    read_bytes = Path.read_bytes

    def refusing(path):
        if path.name == "form.xlsx":
            raise PermissionError(errno.EACCES, "Permission denied")
        return read_bytes(path)

    monkeypatch.setattr(Path, "read_bytes", refusing)
    assert "left as it is" in run("form", FOUR_BAR, "-o", "form.xlsx", status=2).stderr


def test_a_lone_csv_key_is_replaced_until_it_is_changed(run):
    for angle in (10, 20):
        run("form", FOUR_BAR, "--key", "--angle", angle, "-o", "key.csv")
    assert first_angle(Path("key.csv")) == 20 and names(".") == ["key.csv"]
    substitute(Path("key.csv"), b",20,", b",21,")
    run("form", FOUR_BAR, "--key", "-o", "key.csv", status=2)


@pytest.mark.parametrize("language", LANGUAGES)
def test_with_no_digests_only_blank_forms_and_exact_copies_are_replaced(draw_class, another_computer, language):
    def forget():
        unseal("class")
        another_computer()

    draw_class("1,30\n=1+1,60.5\n", "--lang", language)
    forget()
    assert not draw_class("1,30\n=1+1,60.5\n", "--lang", language).stderr
    forget()
    draw_class(AFTER)
    assert [first_angle(Path("class", name)) for name in FORMS] == [30, 30, 45, 45]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("form.xlsx", add_sheet),
        ("form.xlsx", type_into),
        ("form.csv", lambda path: substitute(path, b"\n,", b"\nIvanenko,")),
        ("form.csv", lambda path: substitute(path, b"student", b"student (group 2)")),
    ],
)
def test_a_form_with_no_digest_and_anything_in_it_is_left(run, another_computer, name, change):
    run("form", FOUR_BAR, "-o", name)
    unseal(".")
    another_computer()
    change(Path(name))
    before = tree(".")
    run("form", FOUR_BAR, "-o", name, status=2)
    assert tree(".") == before


def test_a_gradebook_that_was_typed_in_is_kept_each_time(check):
    check("s1,1\n")
    for number in (1, 2):
        type_into("marks/gradebook.xlsx", "A9", f"remark {number}")
        substitute(Path("marks/gradebook.csv"), b"s1", b"s1 (late)")
        told = check("s1,2\n").stderr
        assert f"gradebook.kept-{number}.xlsx" in told and "mistakes" not in told
        assert b"late" in Path(f"marks/gradebook.kept-{number}.csv").read_bytes()
    kept = [openpyxl.load_workbook(f"marks/gradebook.kept-{n}.xlsx").worksheets[0]["A9"].value for n in (1, 2)]
    assert kept == ["remark 1", "remark 2"] and b"late" not in Path("marks/gradebook.csv").read_bytes()
    assert "kept" not in check("s1,3\n").stderr


@pytest.mark.usefixtures("coarse_pictures")
def test_a_note_edited_in_word_is_kept(run):
    command = ("note", FOUR_BAR, "--positions", 2, "-o", "note.docx")
    run(*command)
    assert not run(*command, "--lang", "uk").stderr and names(".") == ["note.docx"]
    note = docx.Document("note.docx")
    note.add_paragraph("My conclusions")
    note.save("note.docx")
    assert "note.kept-1.docx" in run(*command).stderr
    assert docx.Document("note.kept-1.docx").paragraphs[-1].text == "My conclusions"
    assert docx.Document("note.docx").paragraphs[-1].text != "My conclusions"


@pytest.mark.parametrize(
    ("command", "suffix", "opens"),
    [
        ("sheet", ".svg", lambda path: ElementTree.parse(path).getroot().tag.endswith("svg")),
        ("sheet", ".pdf", lambda path: len(PdfReader(path, strict=True).pages) == 1),
        ("sheet", ".dxf", lambda path: not ezdxf.readfile(path).audit().has_errors),
        ("sheet", ".png", lambda path: Image.open(io.BytesIO(path.read_bytes())).verify() is None),
        ("steps", ".html", lambda path: path.read_text("utf-8").rstrip().endswith("</html>")),
        ("form", ".xlsx", lambda path: openpyxl.load_workbook(path).sheetnames == ["Answers"]),
    ],
)
def test_a_sealed_file_opens_and_any_changed_byte_breaks_the_seal(run, command, suffix, opens):
    path = Path("out" + suffix.upper())
    run(command, FOUR_BAR, "--positions", 2, "-o", path)
    content = path.read_bytes()
    assert opens(path) and seals.is_intact(content, suffix)
    seal = content.rindex(b"graphoan sha256")
    for place in (0, len(content) // 2, len(content) - 1, *range(max(seal - 18, 0), min(seal + 86, len(content)))):
        changed = bytearray(content)
        changed[place] ^= 1
        assert not seals.is_intact(bytes(changed), suffix)
    assert not seals.is_intact(content + b"\n", suffix)


def test_a_rerun_gives_the_same_files_and_an_empty_file_is_replaced(run):
    run("draw", FOUR_BAR, "-o", "out")
    before = tree("out")
    run("draw", FOUR_BAR, "--angle", 100, "-o", "out")
    Path("out/velocity.svg").write_bytes(b"")
    assert not run("draw", FOUR_BAR, "-o", "out").stderr
    assert tree("out") == before


def test_a_register_that_cannot_be_kept_is_no_error(run, monkeypatch):
    Path("file").write_text("not a folder")
    monkeypatch.setenv("GRAPHOAN_CACHE", "file")
    run("draw", FOUR_BAR, "-o", "out")
    assert "comparison.kept-1.csv" in run("draw", FOUR_BAR, "--angle", 100, "-o", "out").stderr


def test_the_register_forgets_its_older_half(monkeypatch):
    monkeypatch.setattr(register, "_MOST_DIGESTS", 4)
    digests = [seals.digest(bytes([n])) for n in range(6)]
    for each in digests:
        register.remember([each])
    assert register.recall() == set(digests[3:])


def test_pages_of_students_who_have_left_are_pointed_out(check):
    check("stays,1\nleaves,1\n")
    Path("marks/students/stays.html").write_text("edited")
    check("stays,1\nleaves,1\n")
    (notice,) = [line for line in check("stays,1\n").stderr.splitlines() if "earlier run" in line]
    assert "leaves.html" in notice and "leaves-overlay.pdf" in notice and "stays" not in notice
    assert Path("marks/students/leaves.html").exists()


def test_folders_of_variants_that_have_left_or_failed_are_pointed_out(draw_class):
    draw_class("stays,30\nleaves,60\nfails,90\n")
    Path("class/photos").mkdir()
    (notice,) = [line for line in draw_class("stays,30\nfails,x\n", status=2).stderr.splitlines() if "earlier" in line]
    assert [name in notice for name in ("leaves", "fails", "stays", "photos")] == [True, True, False, False]
    assert [row.variant for row in read_answers(Path("class/answer-key.xlsx"))] == ["stays"]
    assert f"this result: {Path('class/fails')}." in draw_class("fails,x\n", status=2).stderr


def test_drawings_of_another_kind_of_file_are_pointed_out(run):
    run("draw", FOUR_BAR, "-o", "out")
    assert "velocity.svg" in run("draw", SAMPLES / "point-motion.toml", "-o", "out").stderr
    assert "point.svg" in run("draw", FOUR_BAR, "-o", "out").stderr


def folder_in_place(path):
    path.unlink()
    path.mkdir()


@pytest.mark.parametrize(
    ("obstruct", "words"),
    [
        (lambda path, monkeypatch: lock(monkeypatch, path.name), "Close it in Excel"),
        (lambda path, _: path.chmod(0o444), "is read-only"),
        (lambda path, _: folder_in_place(path), "is a folder"),
    ],
)
def test_one_obstacle_leaves_every_file_as_it_was(run, monkeypatch, obstruct, words):
    run("draw", FOUR_BAR, "-o", "out")
    Path("out/position.svg").write_text("edited")
    obstruct(Path("out/comparison.csv"), monkeypatch)
    before = tree(".")
    result = run("draw", SIX_BAR, "-o", "out", status=2)
    assert words in result.stderr and "comparison.csv" in result.stderr and not result.stdout
    assert tree(".") == before


@pytest.mark.parametrize("cores", [1, 2])
def test_a_locked_key_leaves_every_variant_as_it_was(draw_class, monkeypatch, cores):
    draw_class(BEFORE)
    before = tree("class")
    lock(monkeypatch, "answer-key.csv")
    monkeypatch.setattr(pool, "cores", lambda: cores)
    result = draw_class(AFTER + "3,90\n4,x\n", status=2)
    assert "answer-key.csv is open" in result.stderr and "variant 4" in result.stderr and not result.stdout
    assert tree("class") == before


def test_an_interrupted_class_writes_nothing(draw_class, monkeypatch):
    run_variant = variants._run

    def interrupted(job):
        if job.request.variant == "2":
            raise KeyboardInterrupt
        return run_variant(job)

    monkeypatch.setattr(variants, "_run", interrupted)
    draw_class(BEFORE, status=1)
    assert names(".") == ["table.csv"]


@pytest.mark.parametrize(
    ("name", "lock_file"),
    [("book.xlsx", "~$book.xlsx"), ("book.csv", ".~lock.book.csv#"), ("six-bar-note.docx", "~$x-bar-note.docx")],
)
def test_a_lock_file_counts_except_on_windows(tmp_path, monkeypatch, name, lock_file):
    path = tmp_path / name
    path.write_bytes(b"old")
    (tmp_path / lock_file).write_bytes(b"owner")
    monkeypatch.setattr(obstacles, "WINDOWS", False)
    with pytest.raises(GraphoanError, match="If nobody has it open, delete") as refused:
        transaction.write_all({path: b"new"})
    assert lock_file in str(refused.value) and path.read_bytes() == b"old"
    monkeypatch.setattr(obstacles, "WINDOWS", True)
    transaction.write_all({path: b"new"})
    assert tree(tmp_path) == {path: b"new", tmp_path / lock_file: b"owner"}


def test_a_file_in_place_of_the_folder(run):
    Path("out").write_text("mine")
    assert "out is not a folder" in run("draw", FOUR_BAR, "-o", "out/plans", status=2).stderr
    assert tree(".") == {Path("out"): b"mine"}


@pytest.mark.parametrize("after", [False, True])
@pytest.mark.parametrize("fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")], ids=repr)
def test_a_fault_at_any_step_is_rolled_back_and_no_file_is_ever_missing(tmp_path, monkeypatch, fault, after):
    ours = tmp_path / "ours.csv"
    theirs = tmp_path / "edited.csv"
    new = tmp_path / "new" / "deeper" / "new.csv"
    Batch.of({ours: "old"}, []).write()
    theirs.write_text("mine")
    before = tree(tmp_path)
    steps = []

    def failing(operation):
        def step(*arguments, **options):
            steps.append(operation)
            is_due = len(steps) == due
            if is_due and not after:
                raise fault
            operation(*arguments, **options)
            assert ours.exists() and theirs.exists()
            if is_due:
                raise fault

        return step

    for owner, name in ((Path, "write_bytes"), (os, "mkdir"), (shutil, "copy2"), (os, "replace")):
        monkeypatch.setattr(owner, name, failing(getattr(owner, name)))
    batch = Batch.of(dict.fromkeys((ours, new, theirs), "new"), [])
    # Three drafts, two folders, two copies and three replacements. A folder that was made is no failure to pathlib.
    for due in range(1, 11):
        if after and isinstance(fault, OSError) and due in (3, 4):
            continue
        steps.clear()
        with pytest.raises((KeyboardInterrupt, GraphoanError)) as stopped:
            batch.write()
        assert stopped.value is fault or "no room" in str(stopped.value)
        assert tree(tmp_path) == before
    assert steps[9].__name__ == "replace"


def test_a_second_ctrl_c_does_not_stop_the_rollback(tmp_path, monkeypatch):
    paths = [tmp_path / "a", tmp_path / "b"]
    transaction.write_all(dict.fromkeys(paths, b"old"))
    replace = os.replace

    def pressed(source, target):
        replace(source, target)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(os, "replace", pressed)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        transaction.write_all(dict.fromkeys(paths, b"new"))
    assert signal.signal(signal.SIGINT, handler) is signal.default_int_handler
    assert tree(tmp_path) == dict.fromkeys(paths, b"old")


def test_a_file_that_cannot_be_put_back_keeps_its_copy(tmp_path, monkeypatch):
    first, second = tmp_path / "first", tmp_path / "second"
    transaction.write_all({first: b"old first", second: b"old second"})
    replace = os.replace

    def once(source, target):
        replace(source, target)
        lock(monkeypatch, "first")
        lock(monkeypatch, "second")

    monkeypatch.setattr(os, "replace", once)
    with pytest.raises(GraphoanError, match="could not be taken back") as refused:
        transaction.write_all({first: b"new", second: b"new"})
    (copy,) = set(tmp_path.iterdir()) - {first, second}
    assert copy.name in str(refused.value) and copy.read_bytes() == b"old first"


def test_a_moments_lock_on_windows_is_waited_out(tmp_path, monkeypatch):
    replace = os.replace
    monkeypatch.setattr(obstacles, "WINDOWS", True)
    monkeypatch.setattr(transaction.time, "sleep", lambda _: monkeypatch.setattr(os, "replace", replace))
    lock(monkeypatch, "a")
    transaction.write_all({tmp_path / "a": b"new"})
    assert tree(tmp_path) == {tmp_path / "a": b"new"}
