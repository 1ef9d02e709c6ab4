name: full-steps
question: How much larger than its proof allows may θ be in a method of full steps, and do φ and ζ matter?

problems:
  # A problem that recurs in the papers on full steps. Its optimum is −1.095678, where λ_max(X + S) = 1.93.
  - label: five
    matrices:
      C: [[3, 3, -3, 1, 1], [3, 5, 3, 1, 2], [-3, 3, -1, 1, 2], [1, 1, 1, -3, -1], [1, 2, 2, -1, -1]]
      A:
        - [[0, 1, 0, 0, 0], [1, 2, 0, 0, -1], [0, 0, 0, 0, 1], [0, 0, 0, -2, -1], [0, -1, 1, -1, -2]]
        - [[0, 0, -2, 2, 0], [0, 2, 1, 0, 2], [-2, 1, -2, 0, 1], [2, 0, 0, 0, 0], [0, 2, 1, 0, 2]]
        - [[2, 2, -1, -1, 1], [2, 0, 2, 1, 1], [-1, 2, 0, 1, 0], [-1, 1, 1, -2, 0], [1, 1, 0, 0, -2]]
      b: [-2, 2, -2]
      start:
        X: &identity [[1, 0, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 1, 0, 0], [0, 0, 0, 1, 0], [0, 0, 0, 0, 1]]
        y: [1, 1, 1]
        S: *identity
  - { generator: needle, n: 20 }
  - { generator: random-sdp, n: 10 }

solvers:
  # The first θ is that of the proof for t − √t, and the second that of the proofs for t and √t.
  - strategy: full-step
    phi: [t, sqrt(t), t - sqrt(t)]
    theta: [1/(27*sqrt(n)), 1/(2*sqrt(n)), 0.3, 0.5, 0.7, 0.9]
    epsilon: 1e-4
  - strategy: infeasible-full-step
    zeta: [1, 4, 10, 100]
    theta: [1/(5*n), 0.1, 0.5, 0.9]
    absolute: 1e-3

tables:
  - name: phi-by-theta
    caption: Full steps from a feasible start, until $\langle X, S \rangle \le 10^{-4}$.
    math: true
    where: { strategy: full-step }
    rows: [family, phi]
    columns: theta
  - name: zeta-by-theta
    caption: The infeasible method, until the gap and both residuals are at most 1e-3.
    where: { strategy: infeasible-full-step }
    rows: [family, zeta]
    columns: theta
    value: [outer_iterations, iterations]
