"""The contender: scikit-rf reads a file, and NumPy computes the same figures. Prints the median time in ms."""
import statistics
import sys
import time

import numpy as np
import skrf


def analyse(path):
    s = skrf.Network(path).s
    first, second = s[:, :, 0], s[:, :, 1]
    gain1, gain2 = (1 - (abs(column) ** 2).sum(axis=1) for column in (first, second))
    c = abs((first.conj() * second).sum(axis=1)) / np.sqrt(gain1 * gain2)
    reflected = 1 - (gain1 + gain2) / 2
    ecc, half = c * c, (gain1 - gain2) ** 2 / 4
    least = (ecc + half * (1 - ecc)) / (ecc + np.sqrt(ecc + half * (1 - ecc) ** 2))
    return c, ecc, reflected, least, np.sqrt(reflected / 2), np.sqrt(c / (2 * (1 + c)))


times = []
for _ in range(6):
    start = time.perf_counter()
    figures = analyse(sys.argv[1])
    times.append(1000 * (time.perf_counter() - start))
print(statistics.median(times[1:]), figures[0].max(), skrf.__version__)
