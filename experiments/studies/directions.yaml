name: directions
question: How does every direction fare under every strategy, in iterations, accuracy and time?
instances: 2
tolerance: 1e-7
timing: { warmup: 0, repeats: 2, seconds: 0 }

problems:
  - { generator: random-sdp, n: 12 }
  - { generator: maxcut, n: 12 }
  - { generator: lovasz-theta, n: 12, density: 0.3 }
  - { generator: lp-diagonal, n: 48, m: 12 }
  - { generator: random-socp, n: 12 }

solvers:
  # All but infeasible-full-step, which cannot begin at the others' start. The study full-steps has it.
  - direction: all
    strategy:
      [
        short-step,
        long-step,
        small-update,
        large-update,
        predictor-corrector,
        potential-reduction,
        fixed-sigma,
        mehrotra,
        iphoc,
        q-method,
        kernel-function,
        full-step,
        ai-zhang,
      ]

charts:
  # Some methods take no second-order cones, so those problems have a chart of their own.
  - name: heat-map
    caption: On the SDPs and LPs.
    where: &matrices { generator: [random-sdp, maxcut, lovasz-theta, lp-diagonal] }
    x: direction
    y: strategy
    color: iterations
  - { name: heat-map-of-cones, where: { generator: random-socp }, x: direction, y: strategy, color: iterations }

tables:
  - name: iterations-by-strategy
    caption: The cost of each direction under each strategy, on the SDPs and LPs.
    where: *matrices
    rows: direction
    columns: strategy
  - name: accuracy-by-strategy
    caption: The accuracy of each direction under each strategy, on the SDPs and LPs.
    where: *matrices
    rows: direction
    columns: strategy
    value: max_dimacs
    statistic: max
  - name: seconds-by-strategy
    caption: The speed of each direction under each strategy, on the SDPs and LPs.
    where: *matrices
    rows: direction
    columns: strategy
    value: seconds
    statistic: geomean
