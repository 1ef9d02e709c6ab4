name: free-variables
question: What does eliminating the free variables gain on sums of squares?
instances: 10
tolerance: 1e-7
trace: 0
problems:
  - { generator: sum-of-squares, variables: [3, 4], degree: 6 }
  - { generator: sum-of-squares, variables: 3, degree: 10 }
  - { generator: sum-of-squares, variables: 6, degree: 4 }
solvers:
  - { preset: practical, eliminate: [true, false] }
tables:
  - { name: elimination, rows: [variables, degree], columns: eliminate, statistic: geomean }
