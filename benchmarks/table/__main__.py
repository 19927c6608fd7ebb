"""Prints the table of docs/performance.md. Run it as `python3 benchmarks/table CORPUS`."""
import argparse
import json
import statistics
import tempfile
from pathlib import Path
from typing import Iterator

import kinds
import plot
import workloads
from runs import Bench, Cost

Rows = Iterator[tuple[str, str]]
Pairs = dict[str, tuple[Cost, Cost]]


def flatten_suite(bench: Bench, corpus: Path, suite: str) -> Pairs:
    cases = json.loads((corpus / f"{suite}.json").read_text())
    return {case["name"]: bench.flatten_both([corpus / "models" / name for name in case["files"]])
            for case in cases}


def suite_rows(title: str, pairs: Pairs) -> Rows:
    faster = {name: peer.seconds / ours.seconds for name, (ours, peer) in pairs.items()}
    lowest = ", ".join(f"{name} {faster[name]:.1f}×"
                       for name in sorted(faster, key=faster.__getitem__)[:3])
    mean = statistics.geometric_mean
    yield (f"{len(pairs)} {title}, source text to FlatZinc file",
           f"{mean(faster.values()):.1f}× faster; lowest {lowest}")
    yield ("their peak memory",
           f"{mean(ours.kilobytes / peer.kilobytes for ours, peer in pairs.values()):.2f}×")
    sizes = ((ours.constraints + 1) / (peer.constraints + 1) for ours, peer in pairs.values())
    yield "their constraints", f"{mean(sizes):.2f}×"
    yield ("their time, against copying the FlatZinc",
           f"{mean(ours.seconds / ours.floor_seconds for ours, _ in pairs.values()):.1f}×")
    empty = (peer.seconds / ours.empty_seconds for ours, peer in pairs.values())
    yield "a C++ program that does nothing, in their place", f"{mean(empty):.1f}× faster"


def faster_by(ours: Cost, peer: Cost) -> str:
    return f"{peer.seconds / ours.seconds:.1f}× faster ({1000 * ours.seconds:.0f} ms)"


def language_rows(bench: Bench) -> Rows:
    model = bench.write("queens.mzn", workloads.TEN_LINES)
    yield "ten lines that include `globals.mzn`, solved", faster_by(*bench.solve_both([model]))
    for name, text in workloads.RECURSIONS.items():
        yield name, faster_by(*bench.flatten_both([bench.write("recursion.mzn", text)]))
    model = bench.write("reader.mzn", workloads.READER)
    for suffix, text in workloads.matrix_data(50).items():
        data = bench.write(f"matrix.{suffix}", text)
        yield f"reading 50 MB of `.{suffix}`", faster_by(*bench.flatten_both([model, data]))


def kind_rows(bench: Bench) -> Rows:
    for name, texts in kinds.all_kinds().items():
        files = [bench.write(f"kind.{suffix}", text) for suffix, text in texts.items()]
        yield name, faster_by(*bench.flatten_both(files))


def scope_rows(bench: Bench, corpus: Path) -> Rows:
    lines = bench.output_of("gbac_round", corpus).split("rounds\n")[-1].splitlines()
    for what, microseconds, rounds in (line.rsplit(None, 2) for line in lines):
        yield f"`gbac` UD2: {what}", f"{float(microseconds):,.0f} µs, {float(rounds):,.1f} rounds"
    runs = json.loads(bench.output_of("scopes", "--benchmark_format=json"))["benchmarks"]
    for first in range(0, len(runs), 3):
        small, medium, large = (run["real_time"] for run in runs[first:first + 3])
        what = runs[first]["name"].split("/")[0].replace("_", " ")
        yield (f"{what}, on an instance 10 and 100 times larger",
               f"{small / 1000:.1f} µs; {medium / small:.2f}× and {large / small:.2f}×")
    for line in bench.output_of("million_rounds").splitlines():
        what, growth = line.split(": ")
        yield what, growth


def scaling_rows(bench: Bench) -> Rows:
    for name, (n, text) in workloads.SHAPES.items():
        model = bench.write("shape.mzn", "int: n;" + text)
        small, large = (bench.flatten([model, "-D", f"n={size}"]) for size in (n, 10 * n))
        yield (f"ten times the size: {name}",
               f"{large.seconds / small.seconds:.1f}× the time, "
               f"{large.kilobytes / small.kilobytes:.1f}× the memory")


def all_rows(bench: Bench, arguments: argparse.Namespace) -> Rows:
    times = []
    for suite, title in (("speed", "large instances"), ("models", "models")):
        if suite in arguments.parts:
            pairs = flatten_suite(bench, arguments.corpus, suite)
            times += [(ours.seconds, peer.seconds) for ours, peer in pairs.values()]
            yield from suite_rows(title, pairs)
    if arguments.plot:
        arguments.plot.write_text(plot.scatter(times))
    if "language" in arguments.parts:
        yield from language_rows(bench)
    if "kinds" in arguments.parts:
        yield from kind_rows(bench)
    if "scopes" in arguments.parts:
        yield from scope_rows(bench, arguments.corpus)
    if "scaling" in arguments.parts:
        yield from scaling_rows(bench)


def main() -> None:
    parts = ["speed", "models", "language", "kinds", "scopes", "scaling"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--build", type=Path, default=Path("build"))
    parser.add_argument("--repeats", type=int, default=3, help="the best run counts")
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts)
    parser.add_argument("--plot", type=Path, help="an SVG file for the times of the instances")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        print("| What | Result |\n|---|---|")
        for what, result in all_rows(Bench(arguments.build, Path(scratch), arguments.repeats),
                                     arguments):
            print(f"| {what} | {result} |", flush=True)


if __name__ == "__main__":
    main()
