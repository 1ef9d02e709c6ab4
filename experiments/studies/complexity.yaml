name: complexity
question: How fast do iteration counts grow with n, and how close do they come to the proven bounds?
instances: 2
epsilon: 1e-6
trace: 10

problems:
  - { generator: random-sdp, n: [8, 16, 32, 64, 128], m: "min(n, 16)" }
  - { generator: maxcut, n: [8, 16, 32, 64, 128], density: 0.3 }
  - { generator: lovasz-theta, n: [8, 16, 32, 64, 128], density: 2/n }
  - { generator: lp-diagonal, n: [16, 32, 64, 256, 1024, 4096], m: 8 }
  - { generator: random-socp, n: [8, 16, 32, 64, 128], m: 8 }

solvers:
  - { direction: nt, strategy: short-step }
  - { direction: scaled-gauss-newton, strategy: small-update }
  - { direction: prt, rho: 2, strategy: small-update }
  - { direction: prt, rho: [0, 1, 2], strategy: large-update }
  - { direction: prt, rho: 2, strategy: large-update, step: search }
  # Its count is about 35n by schedule, which beyond n = 64 would take longer than all the rest.
  - { direction: nt, strategy: long-step, maxN: 64 }
  - { direction: nt, strategy: long-step, step: search }

charts:
  - { name: share-of-bound, x: n, y: bound_ratio, color: solver, facet: family, statistic: max }
