name: rho-theta
question: Does a larger ρ save iterations when μ falls fast, as Peng, Roos and Terlaky 1999 hope?
instances: 5
epsilon: 1e-6

problems:
  - { generator: random-sdp, n: [8, 16, 32] }

solvers:
  - direction: prt
    strategy: large-update
    step: [theory, search]
    theta: [0.5, 0.9, 0.99, 0.999]
    rho: [0, 0.5, 1, 1.5, 2]

charts:
  - { name: rho-and-theta, x: rho, y: iterations, color: theta, facet: step, where: { n: 32 } }
  - { name: theta-and-rho, x: theta, y: iterations, color: rho, facet: step, where: { n: 32 } }

tables:
  - name: theory-step
    caption: Large updates on random SDPs, with the step length (64) of Peng et al. 1999.
    where: { step: theory, n: 32 }
    rows: rho
    columns: theta
  - name: line-search
    caption: Large updates on random SDPs, with a line search.
    where: { step: search, n: 32 }
    rows: rho
    columns: theta
