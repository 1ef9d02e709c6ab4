# Solves min cᵀx with Ax = b and x in K, given as JSON, as the dual of CVXOPT's cone program. Prints the seconds of the
# solve alone, and the objective.
import json
import sys
import time

from cvxopt import matrix, solvers, spmatrix

with open(sys.argv[1]) as file:
    data = json.load(file)
G = spmatrix(data["values"], data["columns"], data["rows"], (len(data["c"]), len(data["b"])), "d")
solvers.options["show_progress"] = False
began = time.perf_counter()
result = solvers.conelp(-matrix(data["b"], tc="d"), G, matrix(data["c"], tc="d"), {"l": data["l"], "q": data["q"], "s": []})
print(time.perf_counter() - began, -result["primal objective"])
