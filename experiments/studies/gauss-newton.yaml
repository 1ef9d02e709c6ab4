name: gauss-newton
question: Do the Gauss-Newton directions reach more accuracy than NT, HKM and AHO on ill-conditioned problems?
measures: accuracy
instances: 8

problems:
  - { generator: random-sdp, n: 12, m: 24, rank: 4, condition: [1, 1e4, 1e8], label: planted }
  - { generator: random-sdp, n: 12, m: 24, rank: 4, deficit: 3, label: not strictly complementary }

solvers:
  # The goal is out of reach and the linear algebra is left unaided, so each run ends at what its direction can attain.
  - label: unaided
    direction: [gauss-newton, scaled-gauss-newton, nt, hkm, aho]
    strategy: mehrotra
    tolerance: 1e-17
    refine: 0
    regularise: false
  # These give the iterates for Figure 2 of de Klerk et al. 1999.
  - { direction: scaled-gauss-newton, strategy: [small-update, large-update], epsilon: 1e-6 }
  - { direction: scaled-gauss-newton, strategy: large-update, theta: 0.9, epsilon: 1e-6 }

charts:
  - name: attained-accuracy
    where: { strategy: mehrotra }
    x: direction
    y: max_dimacs
    color: family
    statistic: median

tables:
  - name: attained-accuracy
    caption: The accuracy that each direction attains without refinement or regularisation.
    where: { strategy: mehrotra }
    rows: direction
    columns: family
    value: max_dimacs
    statistic: median
