"""The page's requests, handed on to the desk."""

from __future__ import annotations

import json
from pathlib import Path, PurePosixPath
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Mount, Route

from graphoan.api.desk.desk import Desk
from graphoan.api.desk.folder import LARGEST_DRAFT, LARGEST_UPLOAD
from graphoan.errors import GraphoanError, own_fault, refusal
from graphoan.language.messages import ENGLISH, LANGUAGES, Language, Message

_PAGE = Path(__file__).parent / "page"
# Not from `mimetypes`, which Windows' registry often misleads.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
    ".png": "image/png",
    ".pdf": "application/pdf",
}
# A result has users' text in it, so it is shown as a stranger's page would be.
_APART = (
    "sandbox allow-scripts; default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:;"
    " frame-ancestors 'self'"
)


def application(desk: Desk, token: str) -> Starlette:
    routes = [
        Route("/ask/{question}", _ask, methods=["POST"]),
        Route("/upload/{batch}/{name}", _upload, methods=["PUT"]),
        Route("/results/{job}/{name:path}", _result),
        Route("/", _page),
        Route("/{name}", _page),
    ]
    app = Starlette(routes=[Mount(f"/{token}", routes=routes)], exception_handlers={GraphoanError: _refused})
    app.state.desk = desk
    return app


def _language(request: Request) -> Language:
    code = request.query_params.get("lang", "")
    return Language(code) if code in LANGUAGES else ENGLISH


async def _refused(request: Request, error: Exception) -> Response:
    assert isinstance(error, GraphoanError)
    return _error(request, error.message, 413 if error.message.key == "studio.too-large" else 422)


def _error(request: Request, message: Message, status: int) -> Response:
    return Response(json.dumps({"error": _language(request).say(message)}), status, media_type="application/json")


async def _body(request: Request, most: int) -> bytes:
    """It is given up as soon as it passes the limit, whatever length it has announced."""
    too_large = refusal("studio.too-large", most=most // 10**6)
    if int(request.headers.get("content-length", 0)) > most:
        raise too_large
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > most:
            raise too_large
    return bytes(body)


async def _ask(request: Request) -> Response:
    desk: Desk = request.app.state.desk
    body = await _body(request, LARGEST_DRAFT)
    try:
        asked = {**json.loads(body), "lang": _language(request).code}
        answer = await run_in_threadpool(desk.answer, request.path_params["question"], asked)
        return Response(json.dumps(answer, allow_nan=False), media_type="application/json")
    except GraphoanError:
        raise
    except Exception as error:  # the page sends nothing that should lead here
        return _error(request, own_fault(error), 400)


async def _upload(request: Request) -> Response:
    desk: Desk = request.app.state.desk
    body = await _body(request, LARGEST_UPLOAD)
    await run_in_threadpool(desk.folder.upload, request.path_params["batch"], request.path_params["name"], body)
    return JSONResponse({})


def _result(request: Request) -> Response:
    """With `zip`, all of the job's files under that name. With `save`, as a download."""
    desk: Desk = request.app.state.desk
    delivery = desk.workshop.job(request.path_params["job"]).delivery
    name = PurePosixPath(request.path_params["name"])
    is_zip = "zip" in request.query_params
    if delivery is None or not (is_zip or str(name) in delivery.files):
        raise HTTPException(404)
    content = delivery.zipped() if is_zip else delivery.files[str(name)]
    headers = {"content-security-policy": _APART}
    if is_zip or "save" in request.query_params:
        headers = {"content-disposition": f"attachment; filename*=UTF-8''{quote(name.name, safe='')}"}
    return Response(content, headers=headers, media_type=_TYPES.get(name.suffix, "application/octet-stream"))


def _page(request: Request) -> Response:
    files = {path.name: path for path in _PAGE.iterdir() if path.suffix in _TYPES}
    path = files.get(request.path_params.get("name", "index.html"))
    if path is None:
        raise HTTPException(404)
    return Response(path.read_bytes(), media_type=_TYPES[path.suffix])
