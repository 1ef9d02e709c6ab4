// A caption under `math: true`, in which TeX stands between dollar signs.

/** Text and TeX by turns, with the text first. In the text, `\$` is a dollar sign. */
export function captionParts(caption: string): string[] {
  return caption.split(/(?<!\\)\$((?:\\.|[^\\$])+)\$/).map((part, at) => (at % 2 ? part : part.replaceAll("\\$", "$")));
}

/** Why TeX would stumble over this caption, if it would. */
export function faultInCaption(caption: string): string | undefined {
  const plain = caption.replace(/\\./g, "x");
  const parts = plain.split("$");
  const formulas = parts.filter((_, at) => at % 2);
  if (parts.length % 2 === 0) return "a $ is not closed (write \\$ for a dollar sign)";
  if (formulas.includes("")) return "write a formula between single dollar signs";
  for (const formula of formulas) {
    const special = /[%#&]/.exec(formula);
    if (special) return `in a formula, write \\${special[0]} for ${special[0]}`;
    let rest = formula;
    while (/{[^{}]*}/.test(rest)) rest = rest.replace(/{[^{}]*}/g, "");
    if (/[{}]/.test(rest)) return "the braces of a formula do not match";
  }
}
