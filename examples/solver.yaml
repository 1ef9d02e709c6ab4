question: How does a short solver in Python compare with the practical preset?
measures: time
tolerance: 1e-6
timeLimit: 60
instances: 1
problems:
  - { generator: [maxcut, lovasz-theta], n: [10, 20] }
solvers:
  - { preset: practical }
  - label: mine
    command: [python3, solver.py, "{problem}", "{solution}", "{tolerance}", "{fraction}"]
    options: { fraction: [0.8, 0.95] }
