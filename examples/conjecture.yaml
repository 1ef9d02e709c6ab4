name: conjecture
plugins: [./conjecture.ts]
epsilon: 1e-6
problems:
  - { generator: random-sdp, n: [8, 16, 32] }
solvers:
  - { strategy: full-step, phi: [t, sqrt(t)] }
