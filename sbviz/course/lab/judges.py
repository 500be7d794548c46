"""What is wrong with an answer, in a student's words. Each judge gives None for any right answer."""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import product
from typing import Any

from sbviz.core.integers import dot
from sbviz.course.lab.calls import one_line
from sbviz.solvers.dispatch import solve

Vector = tuple[int, ...]
Numbers = Sequence[int]

_FORGOT_RETURN = "It gave None. Is a return missing?"


def judge_all_sums(x: Numbers, coefficients: Numbers, answer: Any) -> str | None:
    if fault := _entries_fault(x, coefficients, answer):
        return fault
    listed = {vector for _, vector in answer}
    missing = [vector for vector in product(coefficients, repeat=len(x)) if vector not in listed]
    if not missing:
        return None
    if not x:
        return "No numbers still have one vector, the empty one: give [(0, ())]."
    if {total for total, _ in answer} >= {dot(vector, x) for vector in missing}:
        return f"{missing[0]} is missing. Vectors with equal sums each need their own entry."
    if len(missing) == 1 and not any(missing[0]):
        return f"The zero vector {missing[0]} is missing. It is no solution, but a half list needs it."
    return f"{missing[0]} is missing."


def judge_meet_in_the_middle(x: Numbers, answer: Any) -> str | None:
    if answer is not None:
        return _solution_fault(x, answer)
    if (solution := _some_solution(x)) is None:
        return None
    fault = f"It gave None, but {solution} is a solution."
    if any(not any(solution[:cut]) or not any(solution[cut:]) for cut in _middles(x)):
        fault += " Remember that one half may be the zero vector, as long as the other is not."
    return fault


def judge_all_pairs(c: Vector, answer: Any) -> str | None:
    if answer is None:
        return _FORGOT_RETURN
    if not isinstance(answer, tuple):
        return f"It gave {_shown(answer)}, which is not a list of pairs (a, b)."
    for pair in answer:
        if not (isinstance(pair, tuple) and len(pair) == 2 and all(isinstance(v, tuple) for v in pair)):
            return f"It listed {_shown(pair)}, which is not a pair (a, b) of vectors."
        if fault := _vector_fault(pair[0], len(c), (0, 1)) or _vector_fault(pair[1], len(c), (0, 1)):
            return fault
        if (difference := _minus(*pair)) != c:
            swapped = " a and b are swapped." if _minus(pair[1], pair[0]) == c else ""
            return f"It listed {pair}, but there a - b is {difference}.{swapped}"
    if fault := _repeat_fault(answer):
        return fault
    for a in product(*((0, 1) if value == 0 else (max(value, 0),) for value in c)):
        if (pair := (a, _minus(a, c))) not in answer:
            return f"{pair} is missing." + (" Each 0 of c is both 0 - 0 and 1 - 1." if 0 in c else "")
    return None


def judge_list_class(x: Numbers, p: int, r: int, answer: Any) -> str | None:
    if fault := _entries_fault(x, (0, 1), answer, p):
        return fault
    for total, vector in answer:
        if total % p != r:
            fault = f"It listed {vector}, whose sum {total} leaves the remainder {total % p}, not {r}."
            if len(answer) == 2 ** len(x):
                return f"{fault} That is the whole ambient set: keep one class only."
            return f"{fault} Bucket i joins the bucket that brings it to r, with wrap-around mod p."
    members = _class_members(x, p, r)
    missing = sorted(members - {vector for _, vector in answer})
    if not missing:
        return None
    first = missing[0]
    fault = f"{first} is missing, though its sum {dot(first, x)} leaves the remainder {r}."
    for cut in _middles(x):
        if set(missing) == {vector for vector in members if dot(vector[:cut], x[:cut]) % p > r}:
            left = dot(first[:cut], x[:cut]) % p
            joined = f"buckets {left} and {(r - left) % p} add up to {r + p}, which is {r} mod {p}"
            return f"{fault} A missed wrap-around: {joined}."
    if not any(first):
        return f"{fault} The zero vector belongs in class 0: it can be the b of a pair."
    return fault


def judge_class_search(x: Numbers, p: int, answer: Any) -> str | None:
    if answer is not None:
        fault = _solution_fault(x, answer)
        if fault and not _vector_fault(answer, len(x), (-1, 0, 1)):
            if not any(answer):
                return f"{fault} a and b must be two different vectors."
            if dot(answer, x) % p == 0:
                return f"{fault} Equal remainders are not enough: a and b need equal sums."
        return fault
    if (solution := _some_solution(x)) is None:
        return None
    a, b = (tuple(int(value == sign) for value in solution) for sign in (1, -1))
    return f"It gave None, but class {dot(a, x) % p} holds {a} and {b}, which both have the sum {dot(a, x)}."


def judge_solution_from_collision(x: Numbers, c: Vector, answer: Any) -> str | None:
    if answer is None:
        left_out = [i for i, value in enumerate(c) if value == 0]
        if (found := _some_solution([x[i] for i in left_out])) is None:
            return None
        new = dict(zip(left_out, found, strict=True))
        a, a2 = (tuple(int(v == 1 or new.get(i) == sign) for i, v in enumerate(c)) for sign in (1, -1))
        return f"It gave None, but a = {a} and a2 = {a2} collide: both have the sum {dot(a, x)}."
    if fault := _solution_fault(x, answer):
        is_zero = answer == (0,) * len(x)
        return f"{fault} A pair does not collide with itself." if is_zero else fault
    if answer in (c, tuple(-value for value in c)):
        return f"It gave {answer}, the old solution again. Subtract the a of another pair, not b."
    if any(old and new for old, new in zip(c, answer, strict=True)):
        return f"It gave {answer}, a solution that is no a - a2: that uses only numbers that c left out."
    return None


def _entries_fault(x: Numbers, coefficients: Numbers, answer: Any, p: int | None = None) -> str | None:
    if answer is None:
        return _FORGOT_RETURN
    if not isinstance(answer, tuple):
        return f"It gave {_shown(answer)}, which is not a list of (sum, vector)."
    for entry in answer:
        match entry:
            case (int(total), tuple(vector)):
                if fault := _vector_fault(vector, len(x), coefficients):
                    return fault
                if total != (right := dot(vector, x)):
                    hint = " Keep the whole sum, not its remainder." if p and (total - right) % p == 0 else ""
                    return f"It listed {vector} with the sum {total}, but its sum is {right}.{hint}"
            case (tuple(), int()):
                return f"It listed {_shown(entry)}. The sum comes first: (sum, vector)."
            case _:
                return f"It listed {_shown(entry)}, which is not a (sum, vector)."
    return _repeat_fault([vector for _, vector in answer])


def _repeat_fault(items: Collection[Any]) -> str | None:
    repeats = (item for item, count in Counter(items).items() if count > 1)
    return next((f"It listed {item} more than once." for item in repeats), None)


def _vector_fault(vector: Any, n: int, coefficients: Numbers) -> str | None:
    if not isinstance(vector, tuple) or not all(isinstance(value, int) for value in vector):
        return f"It gave {_shown(vector)}, which is not a vector: a tuple of whole numbers."
    if len(vector) != n:
        return f"The vector {_shown(vector)} has length {len(vector)}, but needs length {n}."
    for value in vector:
        if value not in coefficients:
            return f"The vector {_shown(vector)} holds {value}, which is not in {list(coefficients)}."
    return None


def _solution_fault(x: Numbers, answer: Any) -> str | None:
    if fault := _vector_fault(answer, len(x), (-1, 0, 1)):
        return fault
    if not any(answer):
        return f"It gave {answer}, the zero vector. Empty pans do not count."
    if total := dot(answer, x):
        fault = f"It gave {answer}, whose sum is {total}, not 0."
        if any(dot(answer[:cut], x[:cut]) == dot(answer[cut:], x[cut:]) for cut in _middles(x)):
            return f"{fault} Its halves have equal sums, but they must cancel."
        return fault
    return None


def _some_solution(x: Numbers) -> Vector | None:
    if len(x) > 12:
        return solve(x, (-1, 0, 1)).solution
    # For hundreds of short lists this is quicker: two subsets, as bit masks, with one sum.
    subsets = {0: 0}
    for i, number in enumerate(x):
        for total, subset in list(subsets.items()):
            grown = subset | 1 << i
            if (other := subsets.setdefault(total + number, grown)) != grown:
                return tuple((grown >> j & 1) - (other >> j & 1) for j in range(len(x)))
    return None


def _class_members(x: Numbers, p: int, r: int) -> set[Vector]:
    """By the paper's table of remainders, walked backwards."""
    reachable = [{0}]
    for number in x:
        reachable.append(reachable[-1] | {(remainder + number) % p for remainder in reachable[-1]})
    tails: list[tuple[int, Vector]] = [(r, ())]
    for number, before in zip(reversed(x), reversed(reachable[:-1]), strict=True):
        grown = (((rest - bit * number) % p, (bit, *tail)) for rest, tail in tails for bit in (0, 1))
        tails = [(rest, tail) for rest, tail in grown if rest in before]
    return {tail for _, tail in tails}


def _middles(x: Numbers) -> list[int]:
    return [len(x) // 2, (len(x) + 1) // 2]


def _minus(a: Vector, b: Vector) -> Vector:
    return tuple(left - right for left, right in zip(a, b, strict=True))


def _shown(value: Any) -> str:
    return one_line(repr(value), 80)
