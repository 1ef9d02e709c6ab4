name: digits
question: How many times CSDP's time does a solve to 1e-18 with 32 digits take?
measures: time
timeLimit: 60
trace: 0
timing: { warmup: 0, repeats: 3, seconds: 0 }
problems:
  - { files: [data/control3.dat-s*, data/truss5.dat-s*, data/theta1.dat-s*, data/arch0.dat-s*, data/mcp100.dat-s*] }
solvers:
  - { preset: practical, digits: 32, tolerance: 1e-18 }
  - { external: csdp, tolerance: 1e-7 }
