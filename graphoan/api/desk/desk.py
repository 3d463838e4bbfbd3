"""All that the studio's page can ask. Each question and each answer is plain data."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

from graphoan.api import arguments
from graphoan.api.desk.edits import Editor
from graphoan.api.desk.folder import Folder, as_text
from graphoan.api.desk.lettered import comparison, lettered_plan, solved_here
from graphoan.api.desk.orders import Order
from graphoan.api.desk.overview import overview
from graphoan.api.desk.running import Workshop
from graphoan.api.desk.standing import Standing
from graphoan.api.desk.variant_grid import grid_of, variants_of
from graphoan.api.request import Request
from graphoan.api.samples import sample_named, samples
from graphoan.api.source import Source
from graphoan.documents.spreadsheets import spreadsheet_csv
from graphoan.errors import GraphoanError
from graphoan.language.messages import LANGUAGES, Language, Message, catalogue
from graphoan.marking.drawings.patterns import Pattern, vector_patterns
from graphoan.marking.forms import usual_quantities
from graphoan.mechanism.scheme import Mechanism
from graphoan.reading.look_alikes import read_bytes
from graphoan.reading.toml_table import LARGEST_FILE
from graphoan.solution.data import Data

Asked = Mapping[str, Any]

_QUICK = (
    "start",
    "words",
    "sample",
    "open",
    "save",
    "draft",
    "keep_draft",
    "variants_table",
    "order",
    "progress",
    "cancel",
)
_COMPUTED = ("view", "edit", "plans", "thumbnail", "read_variants", "prompts")
_GALLERY_FRAMES = 60
_FIRST_SAMPLES = ("four-bar", "slider-crank", "six-bar", "quick-return", "class-three", "class-four", "jansen-leg")
_PLANS = ("position", "velocity", "acceleration", "forces")
_VERDICTS = ("ok", "inaccurate", "follows", "wrong", "missing")


def language_of(asked: Asked) -> Language:
    return Language(arguments.choice("lang", asked.get("lang", "en"), LANGUAGES))


class Desk:
    def __init__(self, root: Path, file: str | None = None, lang: str | None = None) -> None:
        self.folder = Folder(root)
        self.workshop = Workshop()
        self.file = file
        self.lang = lang
        self._turn = threading.Lock()  # mechanisms are remembered, and each is for one thread at a time
        self._stand = lru_cache(maxsize=12)(self._standing)
        self._solved = lru_cache(maxsize=2)(solved_here)

    @classmethod
    def at(cls, path: Path, lang: str | None) -> Desk:
        """In a folder; or in that of a file, which is opened first."""
        if path.is_dir():
            return cls(path, None, lang)
        path = path.resolve()
        desk = cls(path.parent, path.name, lang)
        desk.folder.open(path.name)
        return desk

    def answer(self, question: str, asked: Asked) -> Data:
        """An unknown question is a KeyError."""
        if question in _QUICK:
            return dict(getattr(self, question)(asked))
        if question not in _COMPUTED:
            raise KeyError(question)
        with self._turn:
            return dict(getattr(self, question)(asked))

    def close(self) -> None:
        self.workshop.close()
        self.folder.tidy()

    # Starting.

    def start(self, asked: Asked) -> Data:
        linkages = [name for name, sample in samples().items() if "[links." in sample.path.read_text("utf-8")]
        return {
            "folder": str(self.folder.root),
            "file": self.file,
            "lang": self.lang,
            "files": self.folder.listed(),
            "drafts": self.folder.drafts(),
            "samples": list(dict.fromkeys([*_FIRST_SAMPLES, *linkages])),
        }

    def words(self, asked: Asked) -> Data:
        language = language_of(asked)
        titles = {f"sample-{name}": title for name, title in catalogue(language.code, "sample").items()}
        verdicts = {f"verdict-{name}": language.say(Message(f"check.{name}")) for name in _VERDICTS}
        return {**catalogue(language.code, "studio"), **titles, **verdicts}

    def sample(self, asked: Asked) -> Data:
        return {"text": sample_named(asked["sample"]).content(language_of(asked)).decode("utf-8")}

    def thumbnail(self, asked: Asked) -> Data:
        return _thumbnail(asked["sample"])

    # Files.

    def open(self, asked: Asked) -> Data:
        """From the folder; or an upload, which has no file there yet."""
        if "batch" not in asked:
            return self.folder.open(asked["name"])._asdict()
        content = read_bytes(self.folder.uploaded(asked["batch"], asked["name"]), LARGEST_FILE)
        return {"text": as_text(content, asked["name"]), "digest": None}

    def save(self, asked: Asked) -> Data:
        digest = self.folder.save(asked["name"], asked["text"], asked.get("digest"), replace=bool(asked.get("replace")))
        return {"digest": digest}

    def draft(self, asked: Asked) -> Data:
        return {"draft": self.folder.draft(asked["id"])}

    def keep_draft(self, asked: Asked) -> Data:
        self.folder.keep_draft(asked["id"], asked["draft"])
        return {}

    # The mechanism.

    def _standing(self, name: str, text: str) -> Standing:
        try:
            return Standing.of(self.folder.source(name, text))
        except GraphoanError as error:
            standing = Standing(Source.of_text(text, name), error=error)
        with suppress(GraphoanError):
            standing.top = standing.source.table()
        return standing

    def _mechanism(self, asked: Asked) -> Mechanism:
        standing = self._stand(asked["name"], asked["text"])
        if standing.error:
            raise standing.error
        assert standing.mechanism
        return standing.mechanism

    def view(self, asked: Asked) -> Data:
        return overview(self._stand(asked["name"], asked["text"]), language_of(asked))

    def edit(self, asked: Asked) -> Data:
        editor = Editor(asked["text"], partial(self._stand, asked["name"]), asked.get("sides"))
        text, made = editor.apply(asked["change"])
        return {"text": text, "made": dict(made), "view": self.view({**asked, "text": text})}

    def plans(self, asked: Asked) -> Data:
        mechanism = self._mechanism(asked)
        language = Language(language_of(asked).code, mechanism.style.notation)
        solution = self._solved(mechanism)
        kinds = ["position", *mechanism.vector_plans]
        if mechanism.loaded:
            kinds.append("forces")
        drawn = {kind: lettered_plan(solution, kind, language) for kind in kinds if kind in asked.get("plans", _PLANS)}
        return {"kinds": kinds, "plans": drawn, "comparison": comparison(solution, language)}

    def prompts(self, asked: Asked) -> Data:
        """The points to click on a pencil sheet, and the quantities that a column of answers may hold."""
        request = Request(self.folder.source(asked["name"], asked["text"]))
        if asked.get("variant"):
            request = Request(request.source, variants=variants_of(asked["variants"])).for_variant(asked["variant"])
        mechanism = request.mechanism()
        patterns = vector_patterns(solved_here(mechanism).main.construction)
        return {"plans": [*map(_to_click, patterns)], "quantities": usual_quantities(mechanism)}

    # Variants.

    def read_variants(self, asked: Asked) -> Data:
        path = self.folder.uploaded(asked["batch"], asked["file"])
        say = language_of(asked).say
        cells, notices = grid_of(Request(self.folder.source(asked["name"], asked["text"])), path)
        return {"cells": cells, "notices": [say(notice).replace(str(path), path.name) for notice in notices]}

    def variants_table(self, asked: Asked) -> Data:
        return {"text": spreadsheet_csv(asked["variants"], language_of(asked))}

    # Long work.

    def order(self, asked: Asked) -> Data:
        wishes = asked["wishes"]
        names = [*wishes.get("files", ()), *filter(None, [wishes.get("class_list")])]
        paths = {name: Path(self.folder.uploaded(wishes["batch"], name).name) for name in names}
        answers = [paths[name] for name in wishes.get("files", ())]
        source = self.folder.source(asked["name"], asked["text"])
        order = Order(source, language_of(asked), wishes, answers, paths.get(wishes.get("class_list")))
        folder = str(self.folder.uploads(wishes["batch"])) if paths else None
        return {"job": self.workshop.start(order, folder)}

    def progress(self, asked: Asked) -> Data:
        return self.workshop.job(asked["job"]).report()

    def cancel(self, asked: Asked) -> Data:
        self.workshop.job(asked["job"]).cancel()
        return {}


def _to_click(pattern: Pattern) -> Data:
    points = [{"name": node.name, "image": node.is_image, "at": [node.at.real, node.at.imag]} for node in pattern.nodes]
    return {"plan": pattern.plan, "points": points, "first": pattern.nodes[pattern.first_image].name}


@lru_cache(maxsize=64)
def _thumbnail(sample: str) -> Data:
    return overview(Standing.of(Source.of_file(sample_named(sample).path)), Language("en"), _GALLERY_FRAMES)
