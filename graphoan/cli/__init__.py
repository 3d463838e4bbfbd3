"""The command line."""

from __future__ import annotations

import gc
import os
import sys
from importlib import import_module

import click

from graphoan.cli.console import warn, warn_of_error
from graphoan.cli.language import language_of
from graphoan.cli.streams import prepare_streams
from graphoan.errors import GraphoanError, GraphoanFault, own_fault
from graphoan.language.messages import ENGLISH

# Each command's module is imported only when it is called, to keep start-up short.
_MODULES = {
    "studio": "studio",
    "new": "new",
    "form": "form",
    "draw": "plans",
    "solve": "plans",
    "sheet": "course",
    "note": "course",
    "steps": "plans",
    "accuracy": "accuracy",
    "check": "check",
    "shortcut": "shortcut",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = getattr(import_module(f"graphoan.cli.{_MODULES[cmd_name]}"), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except GraphoanError as error:
            warn_of_error(language_of(ctx), error.message)
            ctx.exit(1 if isinstance(error, GraphoanFault) else 2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="graphoan")
def commands() -> None:
    """Solve planar linkages by drawing, as in a course on the theory of machines.

    Start with `graphoan studio`, which opens in a browser, or with `graphoan new`, which lists the samples.
    """


def _run() -> int:
    """Usage errors are shown from here, since click would write them to an ASCII stream in UTF-8."""
    try:
        return commands.main(prog_name="graphoan", windows_expand_args=False, standalone_mode=False) or 0
    except click.ClickException as error:
        error.show(sys.stderr)
        return error.exit_code
    except click.Abort:
        warn(ENGLISH, "Aborted!")
        return 1


def main() -> None:
    # A command makes many small objects and few cycles, so collecting less often saves a tenth of its time.
    gc.set_threshold(600_000, 20, 20)
    # The matrices here are tiny. Spare threads would only spin, and take the cores from a class's other processes.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    prepare_streams()
    try:
        status = _run()
        sys.stdout.flush()
        sys.exit(status)
    except GraphoanError as error:  # from printing the help, or the last lines, to a full disk
        warn_of_error(ENGLISH, error.message)
        sys.exit(2)
    except Exception as error:
        warn(ENGLISH, own_fault(error))
        sys.exit(1)
    finally:
        gc.freeze()  # nor need they be searched for cycles on the way out
