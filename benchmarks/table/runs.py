"""Runs nanozinc and MiniZinc side by side, and measures each whole process."""
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence

Words = Sequence[str | Path]
PEER = ["minizinc", "--solver", "gecode"]
SHORT_RUNS = 51
OUTPUT = "output.fzn"


@dataclass(order=True)
class Cost:
    seconds: float
    kilobytes: int
    constraints: int = 0
    # Of a process that only copies the FlatZinc, which is in the page cache.
    floor_seconds: float = 0
    # Of a C++ program that does nothing.
    empty_seconds: float = 0


def seconds_of(command: Words) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


class Bench:
    def __init__(self, build: Path, scratch: Path, repeats: int) -> None:
        self.build = build
        self.scratch = scratch
        self.repeats = repeats

    def write(self, name: str, text: str) -> Path:
        path = self.scratch / name
        path.write_text(text)
        return path

    def output_of(self, benchmark: str, *arguments: str | Path) -> str:
        command = [self.build / "benchmarks" / benchmark, *arguments]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    def ours(self, arguments: Words) -> Cost:
        return self._best([self.build / "nanozinc", "-G", "std", *arguments])

    def flatten(self, files: Words) -> Cost:
        cost = self._counted(self.ours(self._to_flatzinc(files)))
        copy = ["dd", "bs=64K", f"if={self.scratch}/flat.fzn", f"of={self.scratch}/{OUTPUT}"]
        cost.floor_seconds = self._best(copy).seconds
        empty = [self.build / "benchmarks" / "empty_program", self.scratch / OUTPUT]
        cost.empty_seconds = self._best(empty).seconds
        return cost

    def solve_both(self, files: Words) -> tuple[Cost, Cost]:
        """For runs of milliseconds: many of each, and no `time` to measure their memory."""
        def median(program: Words) -> Cost:
            runs = (seconds_of([*program, "-G", "std", *files]) for _ in range(SHORT_RUNS))
            return Cost(statistics.median(runs), 0)
        return median([self.build / "nanozinc"]), median(PEER)

    def flatten_both(self, files: Words) -> tuple[Cost, Cost]:
        peer = [*PEER, "-G", "std", "--no-output-ozn", *self._to_flatzinc(files)]
        return self.flatten(files), self._counted(self._best(peer))

    def _to_flatzinc(self, files: Words) -> Words:
        return ["-c", "--fzn", self.scratch / OUTPUT, *files]

    def _counted(self, cost: Cost) -> Cost:
        with open((self.scratch / OUTPUT).rename(self.scratch / "flat.fzn"), "rb") as flat:
            cost.constraints = sum(line.startswith(b"constraint") for line in flat)
        return cost

    def _best(self, command: Words) -> Cost:
        return min(self._once(command) for _ in range(self.repeats))

    # A child of Python would inherit its peak memory, so `time` stands between them.
    def _once(self, command: Words) -> Cost:
        report = self.scratch / "memory"
        # Replacing a file makes ext4 write the new one to disk at once.
        for old in (report, self.scratch / OUTPUT):
            old.unlink(missing_ok=True)
        seconds = seconds_of(["time", "-f", "%M", "-o", report, *command])
        return Cost(seconds, int(report.read_text()))
