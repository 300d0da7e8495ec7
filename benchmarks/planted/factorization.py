"""Plausible bugs in square-free decomposition and factorization. Most multiply back to the input."""

import re
from collections.abc import Callable
from itertools import groupby

from flint import fmpq_poly, nmod_poly

from certalg.certs.entry import Entry, Json
from certalg.impl import kernel
from certalg.impl.solver import run


def _degrees(text: str) -> dict[str, int]:
    ring, (f,) = kernel.read([Entry(text, "poly")])
    return {name: int(n) for name, n in zip(ring.names, f.degrees(), strict=True) if n > 0}


def _joined(factors: list[list[object]]) -> list[list[object]]:
    return [["*".join(f"({f})^{m}" for f, m in factors), 1]] if len(factors) > 1 else factors


def pth_powers_are_taken_for_squarefree(problem: Json) -> Json:
    answer, p = run("squarefree", problem).answer, int(problem.get("modulus", 0))
    return answer | {
        "factors": [[f"({f})^{m}", 1] if p and m % p == 0 else [f, m] for f, m in answer["factors"]]
    }


def factors_without_the_main_variable_are_lost(problem: Json) -> Json:
    answer = run("factor", problem).answer
    main = min((name for f, _ in answer["factors"] for name in _degrees(f)), default="x")
    return answer | {"factors": [[f, m] for f, m in answer["factors"] if main in _degrees(f)]}


def written_factors_are_taken_for_coprime(problem: Json) -> Json:
    parts = re.split(r"(?<=\))\*(?=\()", problem["poly"])
    if any(part.count("(") != part.count(")") for part in parts):
        return run("squarefree", problem).answer
    answers = [run("squarefree", problem | {"poly": part}).answer for part in parts]
    unit = "*".join(f"({answer['unit']})" for answer in answers)
    return {"unit": unit, "factors": [pair for answer in answers for pair in answer["factors"]]}


def unit_is_counted_twice_modulo_p(problem: Json) -> Json:
    answer = run("squarefree", problem).answer
    if "modulus" in problem and [m for _, m in answer["factors"]] == [1]:
        return answer | {"factors": [[problem["poly"], 1]]}
    return answer


def recombination_stops_at_triples(problem: Json) -> Json:
    answer = run("factor", problem).answer
    if "modulus" in problem or "over" in problem or len(_degrees(problem["poly"])) != 1:
        return answer

    def missed(text: str) -> bool:
        f: fmpq_poly = kernel.read_univariate([Entry(text, "poly")])[1][0]
        return len(nmod_poly(f.numer(), 101).factor()[1]) > 3

    found = [pair for pair in answer["factors"] if not missed(pair[0])]
    return answer | {"factors": found + _joined([pair for pair in answer["factors"] if missed(pair[0])])}


def equal_degrees_are_not_split_modulo_2(problem: Json) -> Json:
    answer = run("factor", problem).answer
    if problem.get("modulus") != "2":
        return answer

    def shape(pair: list[object]) -> tuple[int, str]:
        return sum(_degrees(str(pair[0])).values()), str(pair[1])

    groups = groupby(sorted(answer["factors"], key=shape), shape)
    return answer | {"factors": [pair for _, group in groups for pair in _joined(list(group))]}


def monomial_loses_its_sign(problem: Json) -> Json:
    answer = run("factor", problem).answer
    monomial = answer["factors"] and all(f.isidentifier() for f, _ in answer["factors"])
    return answer | {"unit": answer["unit"].lstrip("-")} if monomial else answer


def sign_comes_from_the_first_written_term(problem: Json) -> Json:
    answer = run("factor", problem).answer
    if "(" in problem["poly"] or len(problem) > 1:
        return answer
    return answer | {"unit": "-" * problem["poly"].startswith("-") + answer["unit"].lstrip("-")}


def binomial_without_a_root_is_irreducible(problem: Json) -> Json:
    answer = run("factor", problem).answer
    if len(problem) == 1 and re.fullmatch(r"x\^\d+ \+ \d+", problem["poly"]) and len(answer["factors"]) > 1:
        linear = any(_degrees(f) == {"x": 1} for f, _ in answer["factors"])
        return answer if linear else {"unit": "1", "factors": [[problem["poly"], 1]]}
    return answer


BUGS: dict[str, tuple[str, Callable[[Json], Json]]] = {
    bug.__name__: (op, bug)
    for op, bugs in {
        "squarefree": [
            pth_powers_are_taken_for_squarefree,
            factors_without_the_main_variable_are_lost,
            written_factors_are_taken_for_coprime,
            unit_is_counted_twice_modulo_p,
        ],
        "factor": [
            recombination_stops_at_triples,
            equal_degrees_are_not_split_modulo_2,
            monomial_loses_its_sign,
            sign_comes_from_the_first_written_term,
            binomial_without_a_root_is_irreducible,
        ],
    }.items()
    for bug in bugs
}
