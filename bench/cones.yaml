name: cones
question: How does the default solver compare with CVXOPT and Clarabel on second-order cone programs?
measures: time
tolerance: 1e-7
timeLimit: 60
trace: 0
timing: { warmup: 0, repeats: 1, seconds: 0 }
problems:
  - { files: data/nb*.mat.gz }
solvers:
  - { preset: practical }
  - { external: [cvxopt, clarabel] }
