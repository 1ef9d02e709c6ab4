name: sdplib
question: How does the default solver compare with CSDP and SDPA on SDPLIB?
measures: time
tolerance: 1e-7
timeLimit: 60
trace: 0
timing: { warmup: 0, repeats: 1, seconds: 0 }
problems:
  - { files: [data/*.dat-s, data/*.dat-s.gz] }
solvers:
  - { preset: practical }
  - { external: [csdp, sdpa] }
