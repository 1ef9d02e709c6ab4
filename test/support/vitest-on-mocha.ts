// Stands in for vitest under `npm run test:mutation`. Stryker's runner for vitest loads every module again for each
// mutant, which costs far more than these tests do; its runner for Mocha loads them once.
export const { expect } = await import(import.meta.resolve("vitest"));

export const test = (name, body) => globalThis.it(name, () => void body());
test.for = (cases) => (name, body) => {
  for (const [k, each] of cases.entries()) test(`${name} (${k})`, () => body(each));
};
