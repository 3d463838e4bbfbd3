"""Start the graphoan on PATH as the studio, and take a file through its page's questions to a sheet."""

import json
import subprocess
import sys
import time
import urllib.request

opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def fetch(path, **about):
    with opener.open(address + path, json.dumps(about).encode() if about else None, timeout=60) as response:
        return response.read()


def ask(question, **about):
    return json.loads(fetch(f"ask/{question}", **about))


command = ["graphoan", "studio", sys.argv[1], "--port", "0", "--no-browser"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as studio:
    try:
        address = studio.stdout.readline().strip()
        assert b"main.js" in fetch("")
        assert fetch("main.js")
        assert ask("thumbnail", sample="four-bar")["motion"]
        file = {"name": sys.argv[1], **ask("open", name=sys.argv[1])}
        mass = {"kind": "set", "path": ["links", "1", "masses", "B"], "value": "2"}
        file["text"] = ask("edit", **file, change=mass)["text"]
        assert "masses.B = 2" in file["text"]
        assert ask("plans", **file)["plans"]
        job = ask("order", **file, wishes={"kind": "sheet", "format": "svg"})["job"]
        while not (report := ask("progress", job=job))["finished"]:
            time.sleep(0.2)
        assert b"<svg" in fetch(f"results/{job}/{report['files'][0]}")
    finally:
        studio.terminate()
