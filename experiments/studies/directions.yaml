name: directions
question: How does every direction fare under every strategy, in iterations, accuracy and time?
instances: 2
tolerance: 1e-7
trace: 5
timing: { warmup: 0, repeats: 2, seconds: 0 }

problems:
  - { generator: random-sdp, n: 12 }
  - { generator: maxcut, n: 12 }
  - { generator: lovasz-theta, n: 12, density: 0.3 }
  - { generator: lp-diagonal, n: 48, m: 12 }
  - { generator: random-socp, n: 12 }

solvers:
  - { direction: all, strategy: all }

charts:
  - { name: heat-map, x: direction, y: strategy, color: iterations }

tables:
  - name: iterations-by-strategy
    caption: The cost of each direction under each strategy.
    rows: direction
    columns: strategy
  - name: accuracy-by-strategy
    caption: The accuracy of each direction under each strategy.
    rows: direction
    columns: strategy
    value: max_dimacs
    statistic: max
  - name: seconds-by-strategy
    caption: The speed of each direction under each strategy.
    rows: direction
    columns: strategy
    value: seconds
    statistic: geomean
