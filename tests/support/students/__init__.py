"""Simulated students who draw plans by the textbook, with code that shares nothing with graphoan.

Points and vectors are complex numbers: in millimetres on the paper, and in SI everywhere else.
"""

from .answers import matters, planted, student
from .hand import PERFECT, Hand
from .mistakes import MISTAKES, UNLISTED
from .setting import KINDS, Task, tasks

__all__ = ["KINDS", "MISTAKES", "PERFECT", "UNLISTED", "Hand", "Task", "matters", "planted", "student", "tasks"]
