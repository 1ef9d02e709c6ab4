# The redundant Klee–Minty cube, with every step traced, so that the report can draw the iterates on it.
name: cube
question: Which methods follow the central path along the edges of the Klee–Minty cube, and which cut across?
epsilon: 1e-6

problems:
  - { generator: klee-minty, dimension: [2, 3, 4, 5] }

solvers:
  - { direction: prt, rho: [0, 1, 2], strategy: large-update, theta: 0.9, step: search }
  - { direction: [hkm, aho], strategy: mehrotra }
