"""Takes out of a DXF file what ezdxf makes different each time: dates, random ids, and the order of classes.

Its own switch for this is global, so it would reach a caller's drawings too.
"""

from __future__ import annotations

import hashlib
import re
import uuid

_DATE = re.compile(rb"(\n  9\n\$TDU?(?:CREATE|UPDATE)\n 40\n).*")
_GUID = re.compile(rb"(\n  9\n\$(?:FINGERPRINT|VERSION)GUID\n  2\n).*")
_SIGNATURE = re.compile(rb"(\nDictionaryVariables\n280\n0\n  1\n.* @ ).*")
_CLASSES = re.compile(rb"(?<=\nSECTION\n  2\nCLASSES\n).*?(?=  0\nENDSEC\n)", re.S)
_CLASS = b"  0\nCLASS\n"


def without_stamps(dxf: bytes) -> bytes:
    dxf = _DATE.sub(rb"\g<1>2451545.0", dxf)  # the Julian day of 1 January 2000
    dxf = _SIGNATURE.sub(rb"\g<1>2000-01-01T00:00:00+00:00", dxf)
    dxf = _CLASSES.sub(_in_order, dxf, count=1)
    # CAD programs tell drawings apart by these ids, so they follow from the content.
    digest = hashlib.sha256(_GUID.sub(b"", dxf)).digest()
    guid = str(uuid.UUID(bytes=digest[:16], version=4)).upper()
    return _GUID.sub(rb"\g<1>{" + guid.encode() + b"}", dxf)


def _in_order(classes: re.Match[bytes]) -> bytes:
    return _CLASS.join(sorted(classes[0].split(_CLASS)))
