# A hunt on each lemma about one step, from any start, and two on the settings that escape the parabola.
name: sharp-lemmas
question: Which constants in the lemmas are sharp? And is any problem hard for ρ = 4, or for θ = 0.999?
reduction: 2e-5
trace: 10

# The parabola, which is hard for ρ up to 2 and θ up to 0.9.
problems: { generator: parabola, n: [100, 1000, 10000] }

solvers:
  # With so small a τ, a step is taken from nearly any point.
  - { label: sgn, direction: scaled-gauss-newton, strategy: large-update, tau: 0.01, maxN: 4 }
  - { label: sgn small-update, direction: scaled-gauss-newton, strategy: small-update, maxN: 4 }
  - { label: prt, direction: prt, rho: [0, 2], strategy: large-update, tau: 1, maxN: 4 }
  - { label: full-step, strategy: full-step, phi: [t, sqrt(t), t - sqrt(t)], maxN: 4 }
  - { label: prt search rho=4 theta=0.9, direction: prt, rho: 4, strategy: large-update, theta: 0.9, step: search }
  - { label: prt search rho=2 theta=0.999, direction: prt, rho: 2, strategy: large-update, theta: 0.999, step: search }

hunt:
  - &one-step
    n: 3
    blocks: [3]
    m: 2
    objective: slack
    start: any
    steps: 1
    evaluations: 4000
    for: sgn
    claim: ["3.2: lower", "3.2: upper", Theorem 4.1, Corollary 4.1, Lemma 4.1, Lemma 4.2, "4.3: lower", "4.3: upper"]
  - { <<: *one-step, for: sgn small-update, claim: [δ after an update, Φ after an update, (24)] }
  - <<: *one-step
    for: [prt rho=0, prt rho=2]
    claim: [Lemma 3.11, δ ≤ ‖D‖, ‖D‖ ≤ σ, (49), Lemma 4.3, f″(0), (63), (66), (67), "4.6: decrease", 1/30]
  - { <<: *one-step, for: [full-step phi=t, full-step phi=sqrt(t), full-step phi=t-sqrt(t)], claim: quadratic }
  - n: [100, 1000, 10000]
    blocks: [3, 3, -2]
    m: 5
    evaluations: 3600
    for: [prt search rho=4 theta=0.9, prt search rho=2 theta=0.999]
