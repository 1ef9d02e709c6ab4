name: schur
question: How much does the choice of a Schur solver gain over the dense one?
measures: time
tolerance: 1e-7
timeLimit: 30
trace: 0
timing: { warmup: 0, repeats: 1, seconds: 0 }
problems:
  - { files: [data/fit2d.mps.gz, data/sierra.mps.gz, data/nql30.mat.gz, data/hamming_9_5_6.mat.gz] }
solvers:
  - { preset: practical, schur: [auto, dense] }
