"""CVXOPT as a centralpath solver. See conic.py for the arguments and the form of the problem."""

import time

import cvxopt
from conic import Conic, arguments, report
from cvxopt import matrix, solvers, spmatrix

source, target, options = arguments()
problem = Conic(source, lambda n: ((i, j) for j in range(n) for i in range(n)), weight=1)
c, G, h = matrix(problem.minus_b), spmatrix(problem.values, problem.rows, problem.columns, problem.shape), matrix(problem.c)
cones = {"l": sum(problem.nonnegative), "q": problem.second_order, "s": problem.semidefinite}
began = time.perf_counter()
answer = solvers.conelp(c, G, h, cones, kktsolver=options.pop("kktsolver", None), options=options)
seconds = time.perf_counter() - began

problem.write(target, answer["x"], answer["s"], answer["z"])
# CVXOPT says "unknown" both at its limit and at a singular system.
at_limit = answer["status"] == "unknown" and answer["iterations"] >= options.get("maxiters", 100)
status = "unknown, maximum number of iterations reached" if at_limit else answer["status"]
report(iterations=answer["iterations"], seconds=seconds, status=status, version=cvxopt.__version__)
