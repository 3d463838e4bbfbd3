"""The file's structure: whether its drivers match its mobility, and which links are passive."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from graphoan.errors import GraphoanError
from graphoan.language.messages import Message
from graphoan.mechanism.driver import Driver
from graphoan.mechanism.freeing import freeings
from graphoan.mechanism.groups import Passive, Stages
from graphoan.mechanism.links import FRAME
from graphoan.mechanism.structure import Chain, wrong_mobility
from graphoan.reading.toml_table import Table

_MOST_LINKS_TRIED = 16  # each in turn as the passive one


def read_structures(top: Table, chain: Chain, drivers: Sequence[Driver]) -> tuple[Stages, ...]:
    """The simplest comes first. There are several only where a passive link can change places with another."""
    if chain.mobility > len(drivers):
        cure = _too_free(chain)
        if len(drivers) == 1:
            cure = Message("build.or-more-drivers", cure=cure)
        raise GraphoanError(top.source.located((), wrong_mobility(chain, len(drivers), cure)))
    try:
        if chain.mobility == len(drivers):
            return (_stages(chain, drivers, None),)
        return _with_passive_links(chain, drivers)
    except GraphoanError as error:
        raise GraphoanError(top.source.located((), error.message)) from None


def _stages(chain: Chain, drivers: Sequence[Driver], aside: Collection[str] | None) -> Stages:
    # The drivers' own links go first, in the order of the file's drives.
    driven = list(dict.fromkeys(driver.link for driver in drivers if driver.pin))
    stages = chain.groups([FRAME], [*driven, *(link for link in chain.names[1:] if link not in driven)], drivers, aside)
    for group in stages:
        if group.needs_guess and not freeings(chain, group):
            raise GraphoanError(Message("build.three-slides", links=list(group.links)))
    return stages


def _with_passive_links(chain: Chain, drivers: Sequence[Driver]) -> tuple[Stages, ...]:
    driven = {driver.link for driver in drivers}
    candidates = [link for link in reversed(chain.names[1:]) if link not in driven]
    found: dict[frozenset[str], Stages] = {}
    for aside in [(), *((link,) for link in candidates[:_MOST_LINKS_TRIED])]:
        try:
            stages = _stages(chain, drivers, aside)
        except GraphoanError:
            continue
        if sum(len(stage.drivers) for stage in stages) == len(drivers):
            found.setdefault(frozenset(stage.link for stage in stages if isinstance(stage, Passive)), stages)
    if not found:
        raise GraphoanError(wrong_mobility(chain, len(drivers), Message("build.too-tight")))
    return tuple(sorted(found.values(), key=lambda stages: max(stage.rank for stage in stages)))


def _too_free(chain: Chain) -> Message:
    lone = [point for point in chain.written if len(chain.owners[point]) == 1]
    if lone:
        return Message("build.too-free", points=lone)
    return Message("file.spare-link")
