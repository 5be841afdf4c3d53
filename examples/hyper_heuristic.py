"""A short hyper-heuristic that drives `flowshop hyflex`, with the standard library only.

Usage: python3 hyper_heuristic.py [COMMAND ...]

COMMAND starts FlowShop; the default is `flowshop`.
"""

import json
import random
import subprocess
import sys
from typing import IO, Any

CURRENT, CANDIDATE = 0, 1
STEPS = 2000


class HyFlexError(Exception):
    """The domain refused a call, or has ended."""


class Domain:
    """The calls of a running `flowshop hyflex`, under their Java names."""

    def __init__(self, requests: IO[str], answers: IO[str]) -> None:
        self._requests = requests
        self._answers = answers

    def call(self, name: str, *args: float | str) -> Any:
        print(json.dumps({"call": name, "args": args}), file=self._requests, flush=True)
        line = self._answers.readline()
        if not line:
            raise HyFlexError("flowshop ended without an answer.")
        answer = json.loads(line)
        if "error" in answer:
            raise HyFlexError(answer["error"])
        return answer["result"]


def search(domain: Domain, rng: random.Random) -> None:
    """Perturb, descend, keep what is no worse, and favour the perturbations that paid."""
    descent: int = domain.call("getHeuristicsOfType", "LOCAL_SEARCH")[0]
    tickets: list[int] = domain.call("getHeuristicsOfType", "MUTATION")
    tickets += domain.call("getHeuristicsOfType", "RUIN_RECREATE")
    current: float = domain.call("getFunctionValue", CURRENT)
    for _ in range(STEPS):
        perturbation = rng.choice(tickets)
        domain.call("applyHeuristic", perturbation, CURRENT, CANDIDATE)
        candidate: float = domain.call("applyHeuristic", descent, CANDIDATE, CANDIDATE)
        if candidate < current:
            tickets.append(perturbation)
        if candidate <= current:
            domain.call("copySolution", CANDIDATE, CURRENT)
            current = candidate


def main(command: list[str]) -> None:
    with subprocess.Popen(
        [*command, "hyflex", "--seed", "1"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ) as process:
        assert process.stdin is not None and process.stdout is not None
        domain = Domain(process.stdin, process.stdout)
        domain.call("loadInstance", 0)
        domain.call("setIntensityOfMutation", 0.1)
        domain.call("initialiseSolution", CURRENT)
        print("First:", domain.call("getFunctionValue", CURRENT))
        search(domain, random.Random(1))
        print("Best:", domain.call("getBestSolutionValue"))
        print("Order:", domain.call("bestSolutionToString"))


if __name__ == "__main__":
    main(sys.argv[1:] or ["flowshop"])
