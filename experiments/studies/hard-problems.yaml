# Two families built to be hard, and a random one, each over eight decades of n or more.
name: hard-problems
question: On problems that are built to be hard, do iteration counts grow as fast as the bounds allow?
instances: 1
epsilon: 1e-3 # at the largest n, a much smaller gap is below the rounding of the data
trace: 30

problems:
  - { generator: needle, n: [1e2, 1e4, 1e6, 1e8, 1e10, 1e12] }
  - { generator: klee-minty, dimension: [2, 3, 4, 5, 6, 7] }
  - { generator: random-sdp, n: 4, repeats: [1, 1e2, 1e4, 1e6, 1e8], instances: 2, label: repeated random-sdp }

solvers:
  - { direction: prt, rho: [0, 1, 2], strategy: large-update, theta: 0.9, step: search }
  - { direction: nt, strategy: predictor-corrector }
  # These take at least √n steps on some family, so they stop at a smaller n.
  - { direction: nt, strategy: long-step, step: search, maxN: 1e8 }
  - { direction: prt, rho: [0, 1, 2], strategy: large-update, theta: 0.9, maxN: 1e6 }
  - { direction: nt, strategy: short-step, maxN: 1e5 }
  - { direction: nt, strategy: long-step, maxN: 1e3 }

charts:
  - { name: rho-growth, x: n, y: iterations, color: rho, facet: family, where: { direction: prt, step: search } }
