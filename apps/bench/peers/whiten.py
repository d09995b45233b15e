"""whiten.py ROWS DIMENSIONS: whitens each row as it arrives, factoring the inverse covariance afresh each time."""
import re
import sys
import time

import numpy
import scipy.linalg

dimensions = int(sys.argv[2])
first, later = numpy.split(numpy.fromfile(sys.argv[1]).reshape(-1, dimensions), [2 * dimensions])

began = time.perf_counter()
count, centre = len(first), first.mean(axis=0)
scatter = (first - centre).T @ (first - centre)
for row in later:
    count += 1
    before = row - centre
    centre += before / count
    scatter += numpy.outer(before, row - centre)
    precision = scipy.linalg.inv(scatter / (count - 1), check_finite=False)
    whitened = scipy.linalg.cholesky(precision, check_finite=False) @ (row - centre)
elapsed = time.perf_counter() - began

with open("/proc/self/status") as status:
    print(1000 * elapsed, re.search(r"VmHWM:\s*(\d+)", status.read())[1], *whitened)
