name: higher-order
question: Do more corrections save iterations in IPHOC (Li and Mehrotra 2006), and does it match Mehrotra's rule?
instances: 20
epsilon: 1e-6

problems:
  - { generator: random-sdp, n: 15, m: 20 }
  - { generator: maxcut, n: 15 }

solvers:
  - { strategy: iphoc, start: infeasible, corrections: [0, 1, 2, 3, 5] }
  - { strategy: iphoc, start: infeasible, corrector: gondzio, corrections: [1, 3] }
  - { strategy: iphoc, start: infeasible, corrector: jarre-wechs, corrections: [2, 3] }
  - { direction: hkm, strategy: mehrotra, start: infeasible }

charts:
  - { name: corrections, x: corrections, y: iterations, color: solver, facet: generator }

tables:
  - name: corrections
    caption: IPHOC by its number of corrections, beside Mehrotra's rule.
    rows: [strategy, corrector, corrections]
    columns: generator
