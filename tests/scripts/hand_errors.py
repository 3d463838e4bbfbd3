"""Print the errors of simulated hands that the manual quotes: python -m tests.scripts.hand_errors"""

import numpy as np

from tests.support import sample
from tests.support.hand_errors import PUBLISHED_KINDS, errors

if __name__ == "__main__":
    for textbook in (True, False):
        pooled = np.concatenate([errors(sample(name), textbook=textbook, count=1000) for name in PUBLISHED_KINDS])
        print("textbook" if textbook else "automatic", "scales: median, 90 %", np.quantile(pooled, [0.5, 0.9]).round(1))
