name: todd-toh-tutuncu
question: How do aho, hkm, nt and gt compare in iterations, time and accuracy on the seven classes of Todd, Toh and Tütüncü?
measures: accuracy
instances: 5
timing: { warmup: 0, repeats: 2, seconds: 0 }

problems:
  - { generator: [random-sdp, norm-min, matrix-chebyshev, maxcut, etp], n: 30 }
  - { generator: lovasz-theta, n: 30, density: 0.2 }
  - { generator: log-chebyshev, n: 90 }

# No run can reach the second tolerance, so it goes on for as long as it gains.
solvers:
  - direction: [aho, hkm, nt, gt]
    strategy: mehrotra
    start: infeasible
    tolerance: [1e-7, 1e-18]

tables:
  - name: iterations-by-class
    caption: The cost of each direction.
    where: &usual { tolerance: 1e-7 }
    rows: generator
    columns: direction
    value: [iterations, seconds]
    statistic: [mean, geomean]
  - name: seconds-by-class
    caption: The speed of each direction.
    where: *usual
    rows: generator
    columns: direction
    value: seconds
    statistic: geomean
  - name: accuracy-by-class
    caption: The least error that each direction attains.
    where: { tolerance: 1e-18 }
    rows: generator
    columns: direction
    value: max_dimacs
    statistic: geomean
