name: open-questions
question: Does ρ help above 2 or in other methods, and does scaled Gauss-Newton converge superlinearly?
instances: 5
epsilon: 1e-6

problems:
  - { generator: random-sdp, n: [8, 16, 32] }

solvers:
  # Peng, Roos and Terlaky 1999: does ρ above 2 help, or ρ in Mehrotra's target, or ρ under another scaling?
  - { direction: prt, strategy: large-update, theta: 0.9, step: [theory, search], rho: [0, 2, 4, 8] }
  - { direction: prt, strategy: mehrotra, rho: [0, 0.5, 1, 2] }
  - { direction: [hkm, dual-hkm], strategy: large-update, theta: 0.9, step: search, rho: [0, 2, 4] }
  # de Klerk et al. 1999: is scaled Gauss-Newton superlinear? If so, each further decade of ε costs less.
  - direction: [scaled-gauss-newton, nt, aho]
    strategy: predictor-corrector
    epsilon: [1e-2, 1e-4, 1e-6, 1e-8, 1e-10]

charts:
  - name: rho-everywhere
    where: { strategy: [large-update, mehrotra], n: 32 }
    x: rho
    color: solver

tables:
  - name: rho-everywhere
    caption: The effect of ρ under other directions and strategies, on random SDPs.
    where: { strategy: [large-update, mehrotra], n: 32 }
    rows: [direction, strategy, step]
    columns: rho
  - name: superlinear
    caption: The cost of further digits, on random SDPs.
    where: { strategy: predictor-corrector, n: 32 }
    rows: direction
    columns: epsilon
