# A hunt for each method's worst problems, with ρ above 2, and with hkm against nt on dense blocks.
name: worst-case
question: How slow can each method be made? Does ρ above 2 help, and can hkm be made slower than nt?
reduction: 2e-6
trace: 10

solvers:
  - { label: prt, direction: prt, rho: [0, 1, 2, 4, 8], strategy: large-update, theta: 0.9, step: search }
  - { label: predictor-corrector, direction: nt, strategy: predictor-corrector }
  - { label: long-step, direction: [nt, hkm], strategy: long-step, step: search }

hunt:
  # Linear programs. Peng, Roos and Terlaky 1999 prove their bound up to ρ = 2, and ask what lies beyond.
  - n: [100, 1000, 10000]
    blocks: [-10]
    m: 5
    evaluations: 3600
    for: [prt rho=0, prt rho=1, prt rho=2, prt rho=4, prt rho=8, predictor-corrector]
  # Dense blocks, whose boundary is curved.
  - { label: dense, n: [100, 1000], blocks: [3, 3, -2], m: 5, evaluations: 1600, for: [prt rho=0, prt rho=2] }
  # The bounds of long-step are O(n) for nt and O(n^1.5) for hkm. Is hkm ever the slower by much? Is nt?
  - &dense
    label: dense
    n: [100, 1000]
    blocks: [3, 3, -2]
    m: 5
    evaluations: 1600
    for: long-step hkm
    objective: ratio
    against: long-step nt
  - { <<: *dense, for: long-step nt, against: long-step hkm }
