"""Clarabel as a centralpath solver. See conic.py for the arguments and the form of the problem."""

import time

import clarabel
import numpy
import scipy.sparse
from conic import Conic, arguments, report

source, target, options = arguments()
problem = Conic(source, lambda n: ((i, j) for i in range(n) for j in range(i + 1)))
settings = clarabel.DefaultSettings()
for name, value in options.items():
    if not hasattr(settings, name):
        raise SystemExit(f"Clarabel has no option {name}")
    setattr(settings, name, value)
cones = [
    *map(clarabel.NonnegativeConeT, problem.nonnegative),
    *map(clarabel.SecondOrderConeT, problem.second_order),
    *map(clarabel.PSDTriangleConeT, problem.semidefinite),
]
A = scipy.sparse.csc_matrix((problem.values, (problem.rows, problem.columns)), problem.shape)
P = scipy.sparse.csc_matrix((A.shape[1], A.shape[1]))
# Clarabel loads LAPACK at its first use, which is no part of a solve.
getattr(clarabel, "force_load_blas_lapack", lambda: None)()
began = time.perf_counter()
answer = clarabel.DefaultSolver(P, numpy.array(problem.minus_b), A, numpy.array(problem.c), cones, settings).solve()
seconds = time.perf_counter() - began

problem.write(target, answer.x, answer.s, answer.z)
report(iterations=answer.iterations, seconds=seconds, status=str(answer.status), version=clarabel.__version__)
