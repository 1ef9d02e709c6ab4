name: kernel-function
plugins: [./kernel-function.ts]
instances: 3
epsilon: 1e-6
problems:
  - { generator: random-sdp, n: [8, 16, 32] }
solvers:
  - { direction: [nt, exponential-kernel], q: [1, 2], strategy: large-update, step: [theory, search] }
