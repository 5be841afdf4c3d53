"""A small solver to compare with FlowShop's, with the standard library only.

    flowshop bench ta001..ta010 --time 1 --algorithm neh,ig \
        --command "mine=python3 own_solver.py {problem} {seed} {seconds} {objective}"

It moves random jobs and keeps what is no worse. It knows only the plain shop.
"""

import json
import random
import sys
import time

TOTALS = {"makespan": max, "total-completion": sum}


def completions(times: list[list[float]], order: list[int]) -> list[float]:
    """When each job of the order leaves the last machine."""
    free = [0.0] * len(times[0])
    ends = []
    for job in order:
        end = 0.0
        for machine, duration in enumerate(times[job]):
            end = free[machine] = max(end, free[machine]) + duration
        ends.append(end)
    return ends


def main(path: str, seed: str, seconds: str, objective: str) -> None:
    deadline = time.monotonic() + float(seconds)
    if objective not in TOTALS:
        sys.exit(f"I cannot minimise {objective}.")
    with open(path, encoding="utf-8") as file:
        jobs = json.load(file)["jobs"]
    times = [[duration or 0 for duration in job["times"]] for job in jobs]
    rng = random.Random(int(seed))

    best = list(range(len(jobs)))
    value = TOTALS[objective](completions(times, best))
    while time.monotonic() < deadline:
        order = best.copy()
        job = order.pop(rng.randrange(len(order)))
        order.insert(rng.randrange(len(order) + 1), job)
        if (found := TOTALS[objective](completions(times, order))) <= value:
            best, value = order, found

    # Standard output is the answer: the jobs' names, a line each.
    sys.stdout.buffer.write("".join(jobs[job]["name"] + "\n" for job in best).encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
