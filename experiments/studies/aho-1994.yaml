# The paper's instance is lost, so only the shape of its table can be compared.
name: aho-1994
question: Do the Q-method's Table 1 and the remarks on getting stuck in Alizadeh, Haeberly and Overton 1994 hold?
instances: 20
epsilon: 1e-6

problems:
  - { generator: random-sdp, n: 15, m: 50, spread: 3, infeasibility: 0.03, label: nearly feasible }

solvers:
  - { strategy: q-method }
  # The three forms of centring, (5) to (7). The paper's τ is `fraction` here.
  - { direction: [primal, dual, aho], strategy: [fixed-sigma, mehrotra], fraction: [0.9, 0.99, 0.999] }

charts:
  - name: centring-forms
    caption: The three forms of centring, as the steps go nearer to the boundary.
    where: { strategy: [fixed-sigma, mehrotra] }
    x: fraction
    color: direction
    facet: strategy

tables:
  - name: table-1
    caption: The Q-method, in the layout of Table 1 of Alizadeh et al. 1994.
    where: { strategy: q-method }
    perIteration: [primal_residual, dual_residual, gap]
  - name: stuck
    caption: How often each form of centring gets stuck, by the fraction of the way to the boundary that a step may go.
    where: { strategy: [fixed-sigma, mehrotra] }
    rows: [strategy, direction]
    columns: fraction
    statistic: failed
  - name: centring-forms
    caption: The cost of each form of centring, by the fraction of the way to the boundary that a step may go.
    where: { strategy: [fixed-sigma, mehrotra] }
    rows: [strategy, direction]
    columns: fraction
