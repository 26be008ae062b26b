"""Times exported code beside hand-written code at 100,000 times, and a call that needs integrals in each language."""

import ctypes
import pathlib
import runpy
import subprocess
import tempfile
import timeit

import numpy as np
from scipy import special

ELEVATOR = pathlib.Path("formulas/rope-elevator.safe").read_text()
CASES = {
    "elevator": (ELEVATOR, 6.0, 2, lambda t: special.gammaincc(22, 22 * 0.2041 * t) ** 10),
    "vote": ("system s = at_least(40, 60 * exponential(1))", 0.8, 1, lambda t: special.betainc(40, 21, np.exp(-t))),
    "pair": (
        "system s = parallel(2 * weibull(shape = 1.5, scale = 4))",
        16.0,
        1,
        lambda t: 1 - (1 - np.exp(-((t / 4) ** 1.5))) ** 2,
    ),
}


def output(*command, **more):
    return subprocess.run([str(word) for word in command], check=True, stdout=subprocess.PIPE, text=True, **more).stdout


def export(model, language, file):
    output("./safeform", "export", "-", "--to", language, "--name", "exported", "-o", file, input=model)
    return file


def seconds(work, repeat=9):
    return min(timeit.repeat(work, number=1, repeat=repeat))


def show(language, name, ours, theirs):
    print(f"{language:8} {name:10} {ours:12.1f} {theirs:12.1f} {ours / theirs:8.2f}")


with tempfile.TemporaryDirectory() as name:
    folder = pathlib.Path(name)
    print(f"{'export':8} {'system':10} {'ns a point':>12} {'by hand':>12} {'ratio':>8}")
    for name, (model, end, u, by_hand) in CASES.items():
        t = np.linspace(0, end, 100_000)
        for language, runs in (("numpy", 25), ("python", 2)):
            safety = runpy.run_path(export(model, language, folder / "exported.py"))["safety"]
            np.testing.assert_allclose(safety(t, u), by_hand(t), rtol=1e-9)
            # In turns, so that both meet the same load.
            turns = [(seconds(lambda: safety(t, u), 1), seconds(lambda: by_hand(t), 1)) for _ in range(runs)]
            show(language, name, *1e4 * np.min(turns, axis=0))
        code = export(model, "c", folder / "exported.c")
        output("gcc", "-O2", f"-DBY_HAND={name}", "-o", folder / "timed", "src/jmh/exports/by_hand.c", code, "-lm")
        show("c", name, *map(float, output(folder / "timed", end, u).split()))

    print(f"\n{'spares':8} {'language':10} {'ms a call':>12}")
    for n in (2, 3, 8):
        model = f"system s = standby({n} * weibull(shape = 1.5, scale = 4))"
        for language in ("python", "numpy"):
            safety = runpy.run_path(export(model, language, folder / "exported.py"))["safety"]
            print(f"{n:<8} {language:10} {1e3 * seconds(lambda: safety(10, 1), 2):12.2f}")
        output("gcc", "-O2", "-shared", "-fPIC", "-o", folder / f"{n}.so", export(model, "c", folder / "exported.c"), "-lm")
        safety = ctypes.CDLL(folder / f"{n}.so").exported_safety
        print(f"{n:<8} {'c':10} {1e3 * seconds(lambda: safety(ctypes.c_double(10), 1)):12.2f}")
