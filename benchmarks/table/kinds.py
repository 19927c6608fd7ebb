"""Models that each do much of one thing, apart from making constraints in loops."""
import json
import random
from typing import Callable

# The texts of a model and of its data, by file suffix.
Files = dict[str, str]

draw = random.Random(1).randint


def repeated(count: int, item: Callable[[], str], separator: str = ", ") -> str:
    return separator.join(item() for _ in range(count))


def reading(element: str, count: int, item: Callable[[], str], suffix: str = "dzn") -> Files:
    items = repeated(count, item)
    return {"mzn": f"""enum Shift = {{Early, Late, Night}}; int: far = 9999;
                       array[int] of {element}: a; var 0..length(a): x;""",
            suffix: f"a = [{items}];" if suffix == "dzn" else f'{{"a": [{items}]}}'}


def members() -> list[int]:
    return sorted({draw(1, 500) for _ in range(draw(1, 12))})


def written_out(variables: int, constraints: int) -> Files:
    def name() -> str:
        return f"x{draw(1, variables)}"

    def constraint() -> str:
        terms = repeated(draw(2, 8), lambda: f"{draw(2, 9)} * {name()}", " + ")
        return f"constraint {terms} <= {draw(100, 900)};\n"
    declarations = "".join(f"var 0..{draw(5, 50)}: x{i + 1};\n" for i in range(variables))
    return {"mzn": declarations + repeated(constraints, constraint, "")}


def all_kinds() -> dict[str, Files]:
    return {
        "30,000 sets in dzn": reading(
            "set of int", 30_000, lambda: "{" + str(members())[1:-1] + "}"),
        "200,000 optional integers in dzn": reading(
            "opt int", 200_000, lambda: str(draw(1, 99)) if draw(0, 1) else "<>"),
        "200,000 integers and names in dzn": reading(
            "int", 200_000, lambda: str(draw(1, 99)) if draw(0, 1) else "far"),
        "40,000 integers and `_` in dzn": reading(
            "var int", 40_000, lambda: str(draw(1, 99)) if draw(0, 1) else "_"),
        "30,000 sets in JSON": reading(
            "set of int", 30_000, lambda: json.dumps({"set": members()}), "json"),
        "100,000 members of an enum in JSON": reading(
            "Shift", 100_000, lambda: '{"e": "Late"}' if draw(0, 1) else '{"e": "Night"}', "json"),
        "6,000 written-out sums of 3,000 named variables": written_out(3_000, 6_000),
        "12,000 declarations of parameters": {
            "mzn": "".join(f"int: p{i} = {i % 97};\n" for i in range(12_000)) + "var 0..p9: x;"},
        "small functions in a loop": {"mzn": """
            function int: square(int: a) = a * a;
            test is_near(int: i, int: j) = square(i mod 37 - j mod 37) + square(i - j) < 90;
            var 0..count(i, j in 1..600 where is_near(i, j))(true): x;"""},
        "sorting": {"mzn": """
            var 0..sum(k in 1..200)(sort([i * k mod 1013 | i in 1..4000])[k]): x;"""},
        "making strings": {"mzn": r"""
            var 0..sum(i in 1..60000)(string_length("job_\(i)_" ++ show(i mod 7))): x;"""},
    }
