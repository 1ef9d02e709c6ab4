name: local-convergence
question: Which directions converge superlinearly, and does Gauss-Newton owe its accuracy to the direction or to QR?
measures: accuracy
instances: 4

# With condition 1 the iterates would all commute, and every direction would take the same steps.
problems:
  - { generator: random-sdp, n: 6, m: 7, rank: 2, condition: 100, label: strictly complementary }
  - { generator: random-sdp, n: 6, m: 7, rank: 2, condition: 100, deficit: 2, label: not strictly complementary }

solvers:
  # The order. Without QR, the three symmetric Schur systems would stall before 1e-50.
  - { direction: [aho, gauss-newton], strategy: [predictor-corrector, mehrotra], digits: 64, tolerance: 1e-50 }
  - direction: [hkm, nt, scaled-gauss-newton]
    strategy: [predictor-corrector, mehrotra]
    schur: qr
    digits: 64
    tolerance: 1e-50
  # Notes 4.4.2: only the predictor needs to be aho's.
  - { direction: nt, strategy: predictor-corrector, predictor: aho, digits: 64, tolerance: 1e-50 }
  # The accuracy. As in the study gauss-newton, the goal is out of reach and the linear algebra is left unaided.
  - label: unaided
    direction: [gauss-newton, aho]
    strategy: mehrotra
    digits: [16, 32]
    tolerance: 1e-34
    refine: 0
    regularise: false
  - label: unaided
    direction: [hkm, nt, scaled-gauss-newton]
    strategy: mehrotra
    schur: [dense, qr]
    digits: [16, 32]
    tolerance: 1e-34
    refine: 0
    regularise: false

charts:
  - name: cost-of-50-digits
    caption: Iterations to a tolerance of 1e-50, with 64 digits.
    where: { digits: 64, predictor: same }
    x: direction
    color: family
  - name: accuracy-by-factorisation
    caption: The accuracy with 32 digits. Under schur = auto, gauss-newton uses QR and aho uses LU.
    where: { digits: 32 }
    x: direction
    y: max_dimacs
    color: schur
    facet: family
    statistic: median

tables:
  - name: cost-of-50-digits
    caption: Iterations to a tolerance of 1e-50, with 64 digits.
    where: { digits: 64 }
    rows: [strategy, direction, predictor]
    columns: family
  - name: accuracy-by-factorisation
    caption: The accuracy without refinement or regularisation. Under schur = auto, gauss-newton uses QR and aho uses LU.
    where: { digits: [16, 32] }
    rows: [direction, schur]
    columns: [family, digits]
    value: max_dimacs
    statistic: median
