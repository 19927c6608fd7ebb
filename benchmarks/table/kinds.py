"""Models that each do much of one thing, apart from making constraints in loops."""
import json
import random
from typing import Callable

# The texts of a model and of its data, by file suffix.
Files = dict[str, str]

draw = random.Random(1).randint


def repeated(count: int, item: Callable[[], str], separator: str = ", ") -> str:
    return separator.join(item() for _ in range(count))


def given(declared: str, value: str, suffix: str = "dzn") -> Files:
    return {"mzn": f"""enum Shift = {{Early, Late, Night}}; int: far = 9999;
                       {declared}: a; var 0..length(a): x;""",
            suffix: f"a = {value};" if suffix == "dzn" else f'{{"a": {value}}}'}


def reading(element: str, count: int, item: Callable[[], str], suffix: str = "dzn") -> Files:
    return given(f"array[int] of {element}", f"[{repeated(count, item)}]", suffix)


def number() -> str:
    return str(draw(1, 99))


def layer(size: int) -> str:
    return "|" + repeated(size, lambda: repeated(size, number), "|") + "|"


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


def linear_program(variables: int, rows: int, longest: int, decimals: str = "") -> Files:
    def term() -> str:
        return f"{'+-'[draw(0, 1)]} {number()}{decimals} * x{draw(1, variables)}"

    def row() -> str:
        return f"constraint {repeated(draw(2, longest), term, ' ')} <= {draw(900, 9999)};\n"
    declarations = "".join(
        f"var 0{decimals}..{number()}{decimals}: x{i + 1};\n" for i in range(variables))
    return {"mzn": declarations + repeated(rows, row, "")}


def one_conjunction(count: int) -> Files:
    def comparison() -> str:
        return f"x[{draw(1, 500)}] + x[{draw(1, 500)}] >= {draw(1, 9)}"
    conjunction = repeated(count, comparison, " /\\ ")
    return {"mzn": f"array[1..500] of var 0..99: x; constraint {conjunction};"}


def lists_of_names(variables: int, lists: int) -> Files:
    def names() -> str:
        return repeated(20, lambda: f"x{draw(1, variables)}")
    return {"mzn": "".join(f"var 0..9: x{i + 1};\n" for i in range(variables))
            + "".join(f"array[1..20] of var int: a{i} = [{names()}];\n" for i in range(lists))}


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
        "formatting numbers": {"mzn": """
            var 0..sum(i in 1..20000)(string_length(join(", ", [show(i + j) | j in 1..5])
              ++ format(8, i) ++ show_float(8, 2, i / 7) ++ show(i / 8))): x;"""},
        "distances between points, in floats": {"mzn": """
            array[int] of float: p = [50 * sin(i) | i in 1..400];
            array[int] of float: q = [50 * cos(3 * i) | i in 1..400];
            var 0..max(i, j in 1..400)(
              round(sqrt(pow(p[i] - p[j], 2.0) + pow(q[i] - q[j], 2.0)))): x;"""},
        "100,000 strings in JSON": reading(
            "string", 100_000, lambda: f'"job_{draw(1, 99_999)}"', "json"),
        "100,000 rows of three integers in JSON": given(
            "array[int, int] of int",
            "[" + repeated(100_000, lambda: f"[{repeated(3, number)}]") + "]", "json"),
        "216,000 integers in three dimensions in dzn": given(
            "array[int, int, int] of int", "[|" + repeated(60, lambda: layer(60)) + "|]"),
        "200,000 integers after a first index in dzn": given(
            "array[int] of int", f"[0: {repeated(200_000, number)}]"),
        "a linear program of 3,000 rows of up to 40 terms": linear_program(3_000, 3_000, 40),
        "one of 4,000 rows of up to 8 terms, in floats": linear_program(4_000, 4_000, 8, ".5"),
        "one item of 8,000 comparisons": one_conjunction(8_000),
        "2,000 lists of 20 named variables": lists_of_names(3_000, 2_000),
        "6,000 parameters, each computed from the last": {
            "mzn": "int: p0 = 1; var 0..p9: x;"
            + "".join(f"int: p{i + 1} = (7 * p{i} + {i}) mod 1000;\n" for i in range(6_000))},
    }
