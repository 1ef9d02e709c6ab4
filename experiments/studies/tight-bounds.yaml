# The parabola, on which the counts grow at the proven orders. It takes at most three minutes of one core.
# To go further, raise a `maxN`: ten times the size costs 10^p times the steps, for a method of order n^p.
# Give that entry `digits: 32` too: in double precision, prt stalls one size beyond these.
name: tight-bounds
question: Is there a problem on which the iterations grow as fast as the proven orders √n, n^(4/(4+ρ)) and n?
reduction: 2e-5 # every size shrinks its gap by the same factor, so that only n makes a count grow
trace: 100

problems:
  - { generator: parabola, n: [1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8] }

x-prt: &prt { direction: prt, strategy: large-update, theta: 0.9, step: search }

solvers:
  # O(n^(4/(4+ρ)))
  - { <<: *prt, rho: 0, maxN: 1e4 }
  - { <<: *prt, rho: [0.5, 1], maxN: 1e5 }
  - { <<: *prt, rho: 1.5, maxN: 1e6 }
  - { <<: *prt, rho: 2, maxN: 1e7 }
  # The same with the step length from the proof, and with smaller updates
  - { <<: *prt, rho: 0, step: theory, maxN: 1e4 }
  - { <<: *prt, rho: 1, step: theory, maxN: 1e5 }
  - { <<: *prt, rho: 2, step: theory, maxN: 1e6 }
  - { <<: *prt, rho: 2, theta: [0.1, 0.5], maxN: 1e6 }
  # The same to a gap that is 1,000 times smaller
  - { <<: *prt, rho: 2, theta: 0.5, reduction: 2e-8, maxN: 1e5 }
  # O(√n)
  - { direction: nt, strategy: predictor-corrector, maxN: 1e8 }
  - { direction: nt, strategy: ai-zhang, step: search, maxN: 1e8 }
  # O(n) for nt, and O(n^1.5) for hkm
  - { direction: nt, strategy: long-step, step: search, maxN: 1e5 }
  - { direction: hkm, strategy: long-step, step: search, maxN: 1e4 }
  # Settings for which the parabola is easy
  - { <<: *prt, rho: 2, theta: 0.999, maxN: 1e8 }
  - { <<: *prt, rho: 4, maxN: 1e8 }
  - { direction: hkm, strategy: mehrotra, maxN: 1e8 }

charts:
  - name: rho-growth
    caption: Large updates with a line search.
    x: n
    color: rho
    where: { direction: prt, step: search, theta: 0.9, rho: [0, 0.5, 1, 1.5, 2] }
  - { name: other-orders, x: n, where: { strategy: [predictor-corrector, ai-zhang, long-step] } }
  - name: theory-step
    caption: The step length from the proof.
    x: n
    color: rho
    where: { direction: prt, step: theory }
  - name: escapes
    caption: The parabola is easy for θ = 0.999, and for ρ = 4.
    x: n
    where: { direction: prt, step: search, rho: [2, 4], reduction: 2e-5 }

tables:
  - { name: counts, rows: solver, columns: n }
