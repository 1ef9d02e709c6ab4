// Numbers and exponents in plain Unicode, such as 2×10⁻⁶, from which LaTeX and every other format can set them.

const [LEVEL, RAISED] = ["0123456789-+/.", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺ᐟ˙"];
const EXPONENT = new RegExp(`[${RAISED.slice(0, 12)}][${RAISED}]*`, "g");

function translated(text: string, from: string, to: string): string {
  return [...text].map((character) => to[from.indexOf(character)]).join("");
}

/** Hands each exponent in a label, such as "2/3", to a format that has its own way to raise it. */
export function withExponents(label: string, raise: (exponent: string) => string): string {
  return label.replace(EXPONENT, (exponent) => raise(translated(exponent, RAISED, LEVEL)));
}

/** An exponent such as "2/3" in raised characters. */
export function raised(exponent: string): string {
  return translated(exponent, LEVEL, RAISED);
}

/** 10⁻⁶ for −6. */
export function powerOfTen(exponent: number): string {
  return `10${raised(String(exponent))}`;
}

/** A number with all its digits, and a power of ten where that is shorter: 0.5, 4096, 10⁴, 2×10⁻⁶. */
export function numberLabel(value: number): string {
  const [digits, power] = value.toExponential().split("e");
  const isShorter = Number(power) < -3 || (Number(power) >= 4 && digits.length < Number(power) - 1);
  const text = isShorter ? `${digits}×${powerOfTen(Number(power))}` : String(value);
  return text.replace(/^(-?)1×/, "$1").replace("-", "−");
}

/** A parameter's value: √n for `sqrt(n)`, 10⁻⁶ for `1e-6`. A name stays as it is. */
export function valueLabel(value: string | number): string {
  if (String(value).trim() !== "" && Number.isFinite(Number(value))) return numberLabel(Number(value));
  return (
    String(value)
      .replace(/\bsqrt\((\w+)\)/g, "√$1")
      .replace(/\bsqrt\(/g, "√(")
      .replace(/\^(?:\((-?[\d./]+)\)|(-?[\d.]+))/g, (_, inner, bare) => raised(inner ?? bare))
      // 1/2t and √2t would read as other formulas, so those keep their dot.
      .replace(/(?<=(?:^|[-+(*])[\d.]+)\*(?=[a-df-z√(])/g, "")
      .replaceAll("*", "·")
  );
}
