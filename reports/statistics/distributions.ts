// Critical values at the 5% level, for whole degrees of freedom, and the sign test.

/** ln Γ(z), for z a positive multiple of ½. */
function logGamma(z: number): number {
  let total = Number.isInteger(z) ? 0 : Math.log(Math.PI) / 2;
  for (let factor = z - 1; factor > 0; factor--) total += Math.log(factor);
  return total;
}

/** I_x(a, b), by the hypergeometric series (DLMF 8.17.8) on the side where it converges fast. */
function incompleteBeta(x: number, a: number, b: number, logBeta: number): number {
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a, logBeta);
  let series = 0;
  for (let k = 0, term = 1; term > Number.EPSILON * series; k++) {
    series += term;
    term *= (x * (a + b + k)) / (a + 1 + k);
  }
  return (series / a) * Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta);
}

/** F with 2a and 2b degrees of freedom is bx / (a(1 − x)), where x has the beta distribution. */
function bisectedF(a: number, b: number): number {
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  let x = 0.5;
  for (let step = 0.25; step > Number.EPSILON; step /= 2) x += incompleteBeta(x, a, b, logBeta) < 0.95 ? step : -step;
  return (b * x) / (a * (1 - x));
}

/** A report asks for the same few values thousands of times. */
const known = new Map<string, number>();

/** The value that Fisher's F exceeds with probability 5%. */
export function criticalF(numerator: number, denominator: number): number {
  const key = `${numerator} ${denominator}`;
  if (!known.has(key)) known.set(key, bisectedF(numerator / 2, denominator / 2));
  return Number(known.get(key));
}

/** The value that Student's |t| exceeds with probability 5%. */
export function criticalT(freedom: number): number {
  return Math.sqrt(criticalF(1, freedom));
}

/** The exact two-sided p-value: the chance that a fair coin splits the tosses at least as unevenly. */
export function signTest(wins: number, losses: number): number {
  const tosses = wins + losses;
  let tail = 0;
  // In logarithms, since 2⁻ⁿ underflows from n = 1075 on.
  for (let heads = 0, logChance = -tosses * Math.LN2; heads <= Math.min(wins, losses); heads++) {
    tail += Math.exp(logChance);
    logChance += Math.log((tosses - heads) / (heads + 1));
  }
  return Math.min(1, 2 * tail);
}
