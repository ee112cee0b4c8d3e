"""The contender: pandas reads a gain over the sphere, and NumPy integrates it. Prints the median time in ms."""
import statistics
import sys
import time

import numpy
import pandas

times = []
for _ in range(4):
    start = time.perf_counter()
    frequency, phi, theta, decibels = pandas.read_csv(sys.argv[1]).to_numpy().T
    weights = numpy.sin(numpy.radians(theta)) * (phi < 360) * numpy.radians(1) ** 2 / (4 * numpy.pi)
    efficiencies = numpy.bincount(pandas.factorize(frequency)[0], 10 ** (decibels / 10) * weights)
    times.append(1000 * (time.perf_counter() - start))

print(statistics.median(times[1:]), efficiencies.sum(), pandas.__version__)
