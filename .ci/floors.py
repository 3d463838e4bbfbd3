"""Print each dependency of pyproject.toml pinned to the oldest release that it allows, for `pip install -r`."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
for requirement in project["dependencies"]:
    if not re.fullmatch(r"[\w.-]+>=[\d.]+(,[<!][\d.,<!=*]+)?( *;.*)?", requirement):
        sys.exit(f"pyproject.toml: {requirement} declares no floor. Write it as name>=version.")
    print(requirement.replace(">=", "==", 1))
