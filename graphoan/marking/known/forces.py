"""Mistakes in the loads, and in passing a reaction on."""

from __future__ import annotations

from collections.abc import Iterator

from graphoan.marking.mistakes import Mistake, at_links
from graphoan.mechanism.scheme import Mechanism

_INERTIA = ([("inertia force",), ("inertia couple",)], [("inertia force",)], [("inertia couple",)])


def of_masses(mechanism: Mechanism) -> Iterator[Mistake]:
    links = mechanism.links.values()
    heavy = [link.name for link in links if link.mass or link.masses]
    if not mechanism.static:
        inert = [link.name for link in links if link.name in heavy or mechanism.inertia_of(link.name)]
        for hooks in _INERTIA:
            yield from _usually_at_all("inertia-reversed", inert, -1, *hooks)
            yield from _usually_at_all("inertia-omitted", inert, 0, *hooks)
    if gravity := abs(mechanism.gravity):
        yield from _usually_at_all("weight-omitted", heavy, 0, ("weight",))
        yield from _usually_at_all("mass-as-weight", heavy, 1 / gravity, ("weight",))
        yield from _usually_at_all("weight-as-mass", heavy, gravity, ("inertia force",))


def _usually_at_all(name: str, links: list[str], factor: float, *hooks: tuple[str, ...]) -> Iterator[Mistake]:
    """Whoever makes it at one link usually makes it at all of them."""
    for mistake in at_links(name, links, factor, *hooks):
        yield mistake._replace(rare=len(mistake.factors) < len(links) * len(hooks))


def of_given_loads(mechanism: Mechanism) -> Iterator[Mistake]:
    links = list(dict.fromkeys(load.link for load in mechanism.loads))
    yield from at_links("load-reversed", links, -1, ("load",))


def of_reactions(mechanism: Mechanism) -> Iterator[Mistake]:
    """A group's reaction goes on to the link that carries it, with its direction unchanged."""
    if mechanism.loaded:
        carrying = [link for link in mechanism.moving if any(link in group.supports for group in mechanism.groups)]
        yield from at_links("reaction-not-reversed", carrying, -1, ("passed on",))
