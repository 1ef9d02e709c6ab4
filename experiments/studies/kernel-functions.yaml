name: kernel-functions
question: Which kernel function takes the fewest steps, with the proof's own step length and with a line search?
instances: 1
epsilon: 1e-4

problems:
  - { generator: needle, n: [20, 200] }
  - { generator: random-sdp, n: 8 }

solvers:
  - strategy: kernel-function
    psi: &kernels [logarithmic, inverse-square, power, exponential, trigonometric, self-regular]
    step: theory
    theta: [0.1, 0.5, 0.9]
    maxN: 20
  - { strategy: kernel-function, psi: *kernels, step: search, theta: [0.1, 0.5, 0.9, 0.99] }

charts:
  - { name: kernels, x: theta, y: iterations, color: psi, facet: step, where: { generator: needle, n: 20 } }

tables:
  - name: inner-iterations
    caption: The default step, on the needle with n = 20.
    where: { step: theory, generator: needle }
    rows: psi
    columns: theta
    value: [iterations, outer_iterations]
  - name: outer-iterations
    caption: Outer iterations of the same runs.
    where: { step: theory, generator: needle }
    rows: psi
    columns: theta
    value: outer_iterations
  - name: line-search
    caption: A search for the step.
    where: { step: search, n: 200 }
    rows: psi
    columns: theta
    value: [iterations, outer_iterations]
