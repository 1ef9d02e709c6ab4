// When a run with more digits is worth its time. It is judged by a count of operations, so that no clock decides a result.

/** What the count depends on. */
interface Shape {
  readonly blocks: readonly number[];
  readonly b: ArrayLike<number>;
  readonly entries: { readonly value: ArrayLike<number> };
}

/** The products and factorisations of an audited step, each at the cube of a block's order. */
const CUBES_A_STEP = 40;

/** An operation on four words costs about so many on two. Measured on random SDPs with n = 50 and 80: 3.7 and 4.9. */
const COST_OF_64 = 5;

/** A repeat of the audit may take so many operations on two words, which took about 40 s on those problems. */
const MOST_OPERATIONS = 1e10;

/** Roughly, the multiplications of a step with a dense Schur matrix. */
function operationsOfStep({ blocks, b: { length: m }, entries }: Shape): number {
  const cubes = blocks.reduce((total, size) => total + (size < 0 ? -size : size * size * size), 0);
  const nonzeros = entries.value.length;
  return CUBES_A_STEP * cubes + Math.min(m * (cubes + nonzeros), nonzeros * nonzeros) + (m * m * m) / 6;
}

/** Whether so many steps can be repeated with these digits. What a step costs in any precision does not count. */
export function isAffordable(problem: Shape, steps: number, digits: number): boolean {
  return steps * operationsOfStep(problem) * (digits > 32 ? COST_OF_64 : 1) <= MOST_OPERATIONS;
}
