#!/usr/bin/env python3
"""The bootstrap filter for the local-level model on NumPy: the speed baseline.

Usage: filter_numpy.py Y.txt M SEED   prints, as JSON, the nanoseconds for a particle and a step,
and the log estimates that were timed.
"""
import json
import math
import sys
import time

import numpy as np

STEP_SD = 0.5
PARTICLES_IN_BATCH = 10_000


def log_estimate(y: list[float], m: int, rng: np.random.Generator) -> float:
    """Systematic resampling by counting children, which is quicker than `searchsorted`."""
    states = rng.standard_normal(m)
    edges = np.zeros(m + 1, dtype=np.intp)
    total = -len(y) * (math.log(m) + math.log(2 * math.pi) / 2)
    for t, observed in enumerate(y, start=1):
        logs = states - observed
        logs *= logs
        logs *= -0.5
        top = logs.max()
        logs -= top
        sums = np.exp(logs, out=logs).cumsum()
        total += top + math.log(sums[-1])
        if t == len(y):
            break
        sums *= m / sums[-1]
        sums += rng.random()
        edges[1:] = sums
        states = states.repeat(edges[1:] - edges[:-1])
        states += rng.normal(0, STEP_SD, m)
    return float(total)


def timing(y: list[float], m: int, seed: int) -> dict[str, float | list[float]]:
    """The best of five batches, in processor time."""
    rng = np.random.default_rng(seed)
    calls = PARTICLES_IN_BATCH // m
    logs: list[float] = []
    best = math.inf
    for _ in range(5):
        start = time.process_time()
        logs += [log_estimate(y, m, rng) for _ in range(calls)]
        best = min(best, time.process_time() - start)
    return {"nanoseconds": 1e9 * best / (calls * m * len(y)), "logs": logs}


if __name__ == "__main__":
    series = np.loadtxt(sys.argv[1]).tolist()
    print(json.dumps(timing(series, int(sys.argv[2]), int(sys.argv[3]))))
