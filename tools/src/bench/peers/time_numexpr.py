"""Times one formula in numexpr, on one thread, for numexpr.ts.

The first line of input describes the job. Each later line is a number of seconds, and is answered with
the seconds of the fastest pass within that time.
"""

import json
import sys
import time

import numexpr
import numpy
from numexpr import expressions

# By type: the caller's array, the array that numexpr computes with, and its name for that. It has no complex64.
TYPES = {
    "integer": ("int32", "int32", "int"),
    "real": ("float32", "float32", "float"),
    "double": ("float64", "float64", "double"),
    "complex": ("complex64", "complex128", "complex"),
    "double-complex": ("complex128", "complex128", "complex"),
    "logical": ("bool", "bool", "bool"),
}


def compile_formula(job):
    """Builds numexpr's tree directly: in a string, a literal would widen a REAL formula to float64."""
    expressions._context.set_new_context({"optimization": "aggressive"})
    names = dict(expressions.functions)
    names["constant"] = lambda value, type: expressions.ConstantNode(numpy.dtype(TYPES[type][1]).type(value))
    names["cast"] = lambda value, type: expressions.OpNode("cast", [value], TYPES[type][2])
    names["quotient"] = expressions.div_op
    for name, type in job["inputs"]:
        names[name] = expressions.VariableNode(name, TYPES[type][2])
    signature = [(name, expressions.kind_to_type[TYPES[type][2]]) for name, type in job["inputs"]]
    return numexpr.NumExpr(eval(job["formula"], names), signature)


def fastest_pass(run, seconds):
    deadline = time.perf_counter() + seconds
    times = []
    while len(times) < 2 or time.perf_counter() < deadline:
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def main():
    numexpr.set_num_threads(1)
    job = json.loads(sys.stdin.readline())
    formula = compile_formula(job)
    columns = [
        numpy.fromfile(f"{job['folder']}/{name}.in", TYPES[type][0]).astype(TYPES[type][1])
        for name, type in job["inputs"]
    ]
    out = formula(*columns, ex_uses_vml=False)

    def run():
        formula(*columns, out=out, order="K", casting="safe", ex_uses_vml=False)

    out.fill(0)
    run()
    out.astype(TYPES[job["type"]][0]).tofile(f"{job['folder']}/out")
    print("ready", flush=True)
    for line in sys.stdin:
        print(fastest_pass(run, float(line)), flush=True)


main()
