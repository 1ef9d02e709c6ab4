# yaml-language-server: $schema=config.schema.json
# The starter study: a problem whose counts grow at the proven orders, beside four random families whose counts do not.
# A list is an axis of a grid, and a number may be an expression in n. `centralpath list` shows every name.

name: starter # the results go to results/starter
question: Where does a larger ρ save iterations, and do the counts grow at the proven orders? # heads the report
seed: 1
instances: 2 # seeded instances of each problem
reduction: 2e-5 # stop at this share of the first gap; or `epsilon:` for an absolute gap, `tolerance:` for DIMACS errors
timeLimit: 60 # seconds a run

problems:
  # A hard family, with nothing random in it. `centralpath run tight-bounds` takes it much further.
  - { generator: parabola, n: [100, 300, 1000, 3000, 10000] }
  # Four random families
  - { generator: random-sdp, n: [4, 8, 16, 32], m: n }
  - { generator: maxcut, n: [8, 16, 32], density: 0.3 }
  - { generator: lovasz-theta, n: [8, 16, 32], density: 0.3 }
  - { generator: lp-diagonal, n: [16, 64, 256], m: 8 }
  # - { files: data/*.dat-s }             # SDPA or MPS files, relative to this one
  # - { files: my-graph.txt, as: maxcut } # a graph

solvers:
  # O(n^(4/(4+ρ))), which is O(n) at ρ = 0, with a line search
  - { direction: prt, rho: [0, 1, 2], strategy: large-update, theta: 0.9, tau: sqrt(n), step: search }
  # The proofs' own steps are short, so `maxN` keeps them from the largest problems.
  - { direction: prt, rho: [0, 1, 2], strategy: large-update, maxN: 256 }
  # O(√n)
  - { direction: nt, strategy: predictor-corrector }
  - { direction: nt, strategy: short-step, maxN: 256 }
  - { direction: scaled-gauss-newton, strategy: small-update, maxN: 256 }
  # O(n)
  - { direction: nt, strategy: long-step, maxN: 256 }
  # What practice uses; no bound is proven
  - { direction: [hkm, aho], strategy: mehrotra }

# Charts of your own open the report, and are in charts/ as PDF, SVG and Vega-Lite.
charts:
  - { name: rho-growth, x: n, y: iterations, color: rho, facet: family, where: { direction: prt, step: search } }

# Tables of your own appear in the report, and in tables/ as LaTeX, Markdown and CSV.
tables:
  - name: rho-by-size
    where: { direction: prt, generator: parabola }
    rows: rho
    columns: n
    value: iterations
    statistic: mean
