"""Evaluates the formulas of RandomSurvivalsTest in mpmath, and prints the faults and the counts as JSON."""
import collections
import json
import math
import re
import sys

from mpmath import mp, mpf


class TooLarge(ArithmeticError):
    """A number is too large for mpmath to finish, or to keep what is left when it cancels."""


class Dual:
    """A value and its derivative by t. A lost value has cancelled to 0, and may in truth be anything below 1e-400."""

    def __init__(self, value, slope=0, lost=False):
        self.value, self.slope, self.lost = mpf(value), mpf(slope), lost

    def __neg__(self):
        return Dual(-self.value, -self.slope, self.lost)

    def __add__(self, other):
        total, rounding = self.value + other.value, abs(self.value) * mp.eps
        if rounding > 1e-300 and abs(total) < 1e30 * rounding:
            raise TooLarge
        return Dual(total, self.slope + other.slope, total == 0 and (rounding > 0 or self.lost or other.lost))

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        lost = self.lost or other.lost
        if lost and abs(self.value + other.value) > 1e100:
            raise TooLarge
        return Dual(self.value * other.value, self.slope * other.value + self.value * other.slope, lost)

    def __truediv__(self, other):
        return self * Dual(1 / other.value, -other.slope / other.value**2)

    def __pow__(self, other):
        if self.value == 0 and self.slope == 0 and not self.lost:
            return self
        return exp(other * log(self))

    def __lt__(self, other):
        return self.value < other.value


def exp(x):
    if abs(x.value) > 1e100:
        raise TooLarge
    value = mp.exp(x.value)
    return Dual(value, value * x.slope)


def log(x):
    if x.value <= 0:
        raise ZeroDivisionError
    return Dual(mp.log(x.value), x.slope / x.value)


def evaluated(code, t, bits):
    """S, F and the density."""
    with mp.workprec(bits):
        s = eval(code, {"t": Dual(t, 1), "Dual": Dual, "exp": exp, "log": log, "sqrt": lambda x: x ** Dual(0.5)})
        return [s.value, 1 - s.value, -s.slope]


def is_close(value, right, tolerance):
    return abs(value - right) <= tolerance * abs(right) + 1e-300


def reference(code, t):
    """The values on which two precisions agree, or None."""
    try:
        rough, fine = evaluated(code, t, 1500), evaluated(code, t, 3000)
    except (TooLarge, ZeroDivisionError):
        return None
    return fine if all(is_close(a, b, 1e-20) for a, b in zip(rough, fine)) else None


def judge(sample, counts):
    """Yields the faults of one formula."""
    beyond = "cannot be computed" in sample.get("refused", "")
    counts["formulas beyond any precision"] += beyond
    if "refused" in sample:
        if not beyond:
            yield sample["refused"]
        return
    code = compile(re.sub(r"[0-9.]+", r"Dual('\g<0>')", sample["formula"]).replace("^", "**"), "formula", "eval")
    exported = {"__name__": "exported"}
    exec(sample["code"], exported)
    warned = sample["warnings"] != "[]"
    counts["exports with a warning"] += warned
    for point in sample["points"]:
        t, *values = map(float, point)
        rights = reference(code, t) if t > 0 else None
        if rights is None:
            counts["times beyond mpmath"] += t > 0
            continue
        for name, value, right in zip(("S", "F", "density"), values, rights):
            counts["values"] += 1
            counts["values n/a"] += math.isnan(value)
            if not math.isnan(value) and not is_close(value, right, 1e-9):
                yield f"{name}({t!r}) is {value!r}, not {mp.nstr(right, 12)}"
        for name, right in zip(("safety", "distribution"), rights):
            value = exported[name](t, 1)
            counts["exported values"] += 1
            if not is_close(value, right, 1e-9):
                counts["exported values off, with a warning"] += warned
                if not warned:
                    yield f"exported {name}({t!r}) is {value!r}, not {mp.nstr(right, 12)}"


def main():
    counts, faults = collections.Counter(), []
    with open(sys.argv[1], encoding="utf-8") as lines:
        for sample in map(json.loads, lines):
            faults += [f"seed {sample['seed']}, {sample['formula']}: {fault}" for fault in list(judge(sample, counts))[:2]]
    print(json.dumps({"faults": faults, "counts": counts}))


main()
