name: arc-search
question: Does an arc take fewer steps than a straight line, in the same neighbourhood?
plugins: [./arc-search.ts]
reduction: 2e-5
problems:
  - { generator: parabola, n: [10, 100, 1000] }
solvers:
  - { label: arc, strategy: arc-search, sigma: 0.1, gamma: 0.5 }
  - { label: line, strategy: long-step, step: search, sigma: 0.1, gamma: 0.5 }
tables: { name: iterations, rows: solver, columns: n }
