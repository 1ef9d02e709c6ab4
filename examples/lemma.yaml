plugins: [./lemma.ts]
solvers: { strategy: full-step, phi: t }
hunt: { n: 4, blocks: [4], m: 3, objective: slack, claim: δ is squared, start: any, steps: 1, evaluations: 2000 }
