"""A primal-dual interior-point method with the HKM direction. Usage: solver.py PROBLEM SOLUTION TOLERANCE FRACTION

It solves  max <F0,X> with <Fi,X> = c[i], X psd,  and  min c'x with Z = sum x[i] Fi - F0 psd.
"""
import json, sys, time
import numpy as np

problem, solution, tolerance, fraction = *sys.argv[1:3], *map(float, sys.argv[3:5])

# Read the problem, with its blocks along the diagonal of one dense matrix.
_, _, sizes, c, *entries = [line.split() for line in open(problem)]
sizes, c = [int(size) for size in sizes], np.array(c, float)
firsts = np.cumsum([0] + [abs(size) for size in sizes])
n = firsts[-1]
F = np.zeros((len(c) + 1, n, n))
for *place, value in entries:
    k, block, i, j = map(int, place)
    i, j = firsts[block - 1] + i - 1, firsts[block - 1] + j - 1
    F[k, i, j] = F[k, j, i] = float(value)
F0, F = F[0], F[1:]

def length(M, dM):  # a fraction of the way to the cone's boundary, and at most 1
    W = np.linalg.inv(np.linalg.cholesky(M))
    return fraction / max(fraction, -np.linalg.eigvalsh(W @ dM @ W.T)[0])

began, status = time.perf_counter(), "iteration limit"
X, x, Z = 100 * np.eye(n), np.zeros(len(c)), 100 * np.eye(n)
for iterations in range(101):
    r, R, gap = c - np.tensordot(F, X), np.tensordot(x, F, 1) - F0 - Z, np.vdot(X, Z)
    if max(np.linalg.norm(r), np.linalg.norm(R), gap / (1 + abs(c @ x))) < tolerance / 2:
        status = "converged"
    if status == "converged" or iterations == 100:
        break
    inverse = np.linalg.inv(Z)
    target = 0.2 * gap / n * inverse - X
    schur = np.tensordot(F, X @ F @ inverse, ((1, 2), (1, 2)))
    dx = np.linalg.solve(schur, np.tensordot(F, target - X @ R @ inverse) - r)
    dZ = R + np.tensordot(dx, F, 1)
    dX = target - X @ dZ @ inverse
    dX = (dX + dX.T) / 2
    primal, dual = length(X, dX), length(Z, dZ)
    X, x, Z = X + primal * dX, x + dual * dx, Z + dual * dZ
seconds = time.perf_counter() - began

with open(solution, "w") as out:
    print(*x, file=out)
    for k, M in (1, Z), (2, X):
        for block, (first, size) in enumerate(zip(firsts, sizes), 1):
            for i in range(abs(size)):
                for j in range(i, max(size, i + 1)):  # a negative size is a diagonal block
                    print(k, block, i + 1, j + 1, M[first + i, first + j], file=out)
print(json.dumps({"iterations": iterations, "seconds": seconds, "status": status, "version": "1.0"}))
