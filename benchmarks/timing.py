"""Processor time of jobs that take turns, so that each meets the same load on the machine."""

from collections.abc import Callable, Hashable, Mapping
from time import process_time
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)

ROUNDS = 7
# Long against the 16 ms tick of Windows' processor clock.
_SHORTEST = 0.2


def best_seconds(jobs: Mapping[Key, Callable[[], object]]) -> dict[Key, float]:
    """For each job, its mean time in the best of the rounds."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(ROUNDS):
        for key, job in jobs.items():
            start, runs = process_time(), 0
            while (spent := process_time() - start) < _SHORTEST:
                job()
                runs += 1
            best[key] = min(best[key], spent / runs)
    return best
