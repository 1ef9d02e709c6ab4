// The step of ai-zhang and both sides of its claims, at a point where r has entries of both signs.
import { expect, test } from "vitest";
import { expectNear, fromSpectrum, spectral, sum, times } from "../../support/algebra.js";
import { along, expectClose, gapOf, movesOf, muOf, scaledBy, spectrum, tiny, total } from "../../support/moves.js";

const [tau, beta, n] = [0.23, 0.47, 5];
const [method, proven] = [{ strategy: "ai-zhang", tau, beta }, Math.sqrt((beta * tau) / n)];
/** r⁺/μ */
const shortfalls = (point) => spectrum(point).map((u) => Math.max(0, tau - u * u));
const radius = (point) => Math.hypot(...shortfalls(point)) / tau;
const posed = Array.from({ length: 30 }, (_, seed) => tiny({ offCentre: 0.6, seed })).find(
  (start) => radius(start) > 0.1 && radius(start) < beta,
);

test.for(["theory", "search"])("the %s step changes D_X + D_S by (r⁺ + αr⁻)/v", (step) => {
  const [move] = movesOf(posed, { ...method, step }).moves;
  const { U, DX, DS } = scaledBy(muOf(posed), move);
  const [{ values, vectors }, alpha] = [spectral(U), move.primalLength];
  const t = values.map((u) => (Math.max(0, tau - u * u) + alpha * Math.min(0, tau - u * u)) / u);
  expectNear(times(alpha, sum(DX, DS)), fromSpectrum(t, vectors));
  expectNear(move.next.X, along(move, alpha).X);
  if (step === "theory") expectClose(alpha, proven);
});

test("the search ends at 1, or at the edge of the neighbourhood", () => {
  const { moves } = movesOf(posed, { ...method, tau: 0.03, step: "search" }, 6);
  const short = moves.filter(({ primalLength, setup }) => primalLength < 1 && !setup);
  expect(short.length).toBeGreaterThan(0);
  for (const { next } of short) {
    const reached = Math.hypot(...spectrum(next).map((u) => Math.max(0, 1 - (u * u) / 0.03)));
    expect([reached > 0.95 * beta, reached <= beta]).toEqual([true, true]);
  }
});

test.for(["theory", "search"])("both sides of the claims about a %s step", (step) => {
  const [move] = movesOf(posed, { ...method, step, claims: true }).moves;
  const [alpha, fall] = [move.primalLength, gapOf(move.next) / gapOf(posed)];
  const wanted = [
    ["the step aims at τμ", tau, tau, true],
    ["the iterate moves by α times the step", 1, 1, true],
    ["the step meets the linear equations", 1, 1, true],
    ["the step meets its direction's equation", 1, 1, true],
    ["Ai–Zhang: neighbourhood", radius(posed), beta, false],
    ["Ai–Zhang: neighbourhood", radius(move.next), beta, false],
    ["Ai–Zhang: step length", 1, alpha / proven, step === "theory"],
    ["Ai–Zhang: gap", fall, 1 - alpha * (1 - tau) + ((1 - alpha) * total(shortfalls(posed))) / n, true],
    ["Ai–Zhang: gap reduction", fall, 1 - alpha * (1 - tau - Math.sqrt(beta * tau)), false],
  ];
  expect(move.claims.map(({ name, lesser, greater, equal = false }) => [name, lesser, greater, equal])).toEqual(
    wanted.map(([name, lesser, greater, equal]) => [
      name,
      expect.closeTo(lesser, 8),
      expect.closeTo(greater, 8),
      equal,
    ]),
  );
});

/** The method, with its target t(v) replaced by `change(t, v)`. */
const retargeted = (change) => ({
  context: ({ factor }) => ({
    factor: (at, mu) => (target) => factor(at, mu)(target.t ? { ...target, t: (v) => change(target.t(v), v) } : target),
  }),
});

test.for([
  ["no fault", (t) => t, []],
  ["only α of the positive part", () => 0, ["the step meets its direction's equation", "Ai–Zhang: gap"]],
  ["r⁺ in place of r⁺/v", (t, v) => t * v, ["the step meets its direction's equation", "Ai–Zhang: gap"]],
  ["a millionth too much of it", (t) => t * (1 + 1e-6), ["the step meets its direction's equation", "Ai–Zhang: gap"]],
])("the audit of a step with %s", ([, change, wanted]) => {
  const { claims } = movesOf(posed, { ...method, ...retargeted(change), epsilon: 1e-6 }).findings;
  expect(claims.flatMap(({ claim, violations }) => (violations ? claim : []))).toEqual(wanted);
});
