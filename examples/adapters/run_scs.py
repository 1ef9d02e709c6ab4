"""SCS as a centralpath solver. See conic.py for the arguments and the form of the problem."""

import numpy
import scipy.sparse
import scs
from conic import Conic, arguments, report

source, target, options = arguments()
problem = Conic(source, lambda n: ((i, j) for j in range(n) for i in range(j, n)))
data = {
    "A": scipy.sparse.csc_matrix((problem.values, (problem.rows, problem.columns)), problem.shape),
    "b": numpy.array(problem.c),
    "c": numpy.array(problem.minus_b),
}
cones = {"l": sum(problem.nonnegative), "q": problem.second_order, "s": problem.semidefinite}
try:
    answer = scs.solve(data, cones, **options)
except (TypeError, ValueError) as error:
    raise SystemExit(f"SCS refuses the options {options}: {error.__cause__ or error}".strip())

# Beside a certificate, the other vectors are NaN.
problem.write(target, *(answer[name] if numpy.isfinite(answer[name]).all() else None for name in "xsy"))
info = answer["info"]
seconds = (info["setup_time"] + info["solve_time"]) / 1000
report(iterations=info["iter"], seconds=seconds, status=info["status"], version=scs.__version__)
