"""Names for the values that both methods find, so that they can be set side by side."""

from __future__ import annotations

from msgspec import Struct

UNITS = {
    "r": "m",
    "s": "m",
    "phi": "deg",
    "v": "m/s",
    "vr": "m/s",
    "omega": "rad/s",
    **dict.fromkeys(("a", "an", "at", "ar", "ak"), "m/s2"),
    "epsilon": "rad/s2",
    **dict.fromkeys(("R", "Rn", "Rt", "Fi", "Fb", "Fz"), "N"),
    **dict.fromkeys(("M", "Mi", "Mb", "Mz"), "N·m"),
    "P": "W",
}
_WHOLE = {"Mb": "M_b", "Mz": "M_b(lever)", "Fb": "F_b", "Fz": "F_b(lever)", "P": "power"}


class Key(Struct, frozen=True):
    """`Key("v", "C")` is v_C. With `origin` it is relative, v_CB, on `link`.

    With `link` and no `origin` it is of that link's point under `point`, or, with no point,
    of the link itself: `Key("omega", link="2")`, or `Key("vr", link="5")` for a sliding link.

    `Key("R", "B", link="2")` is the force of pin B on link 2, and Rn and Rt its parts along and across
    the line to `origin`. `Key("R", link="5")` and `Key("M", link="5")` are from link 5's guide.
    Fi and Mi are inertia loads; with a point, Fi is that of a point mass. Mb and Fb are the balancing moment and
    force, with a link for any driver but the first. Mz and Fz are the same by Zhukovsky's lever.
    """

    kind: str
    point: str = ""
    origin: str = ""
    link: str = ""

    @property
    def unit(self) -> str:
        return UNITS[self.kind]

    def __str__(self) -> str:
        """The name in tables: v_C, v_C/B, v_A@3, omega_2."""
        if self.kind in _WHOLE:
            return "@".join(filter(None, (_WHOLE[self.kind], self.link)))
        if self.kind in ("R", "Rn", "Rt", "M"):
            return f"{self.kind}_{self.link}@{self.point or 'guide'}"
        if self.origin:
            return f"{self.kind}_{self.point}/{self.origin}"
        return f"{self.kind}_{'@'.join(filter(None, (self.point, self.link)))}"
