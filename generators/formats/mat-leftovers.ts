// What a MAT file holds beside the data that were read. It is refused if it may change the problem, or else named.

import { InputError } from "../../solver/errors/errors.js";
import type { MatValue } from "./mat-file.js";
import { countOf, isEmpty, isZero, type MatVariables } from "./mat-variables.js";
import { quoted } from "./text.js";

const QUADRATIC = /^(P|Q|H|[hH]ess(ian)?)$/;

/** Names from forms that are never read: what they may be, and what to do. */
const OTHER_FORMS: readonly (readonly [name: RegExp, meaning: string])[] = [
  [QUADRATIC, "a quadratic objective, which is not read. State it with a rotated cone in K.r"],
  [/^(quadcon|q[oc](sub[ijk]|val))$/, "quadratic terms, which are not read. State them with cones in K.r"],
  [
    /^(G|h|dims)$/,
    "part of the form h − Gx ∈ K of ECOS and CVXOPT, which is not read. Write CBF, or add the slacks s = h − Gx to x and list their cones in K",
  ],
  [
    /^cones?$/,
    "the cone of x, as in SeDuMi, or that of b − Ax, as in SCS. For the first, name it K; for the second, write CBF, or add the slacks to x",
  ],
  [/^(bar(dim|a|c|f)|accs)$/, "part of a conic problem of MOSEK. Have MOSEK write it as CBF"],
  [/^(sos|gencon\w+|pwlobj|multiobj|parbarrier|nonlcon)$/, "more than a linear conic problem, which is not read"],
];

/** Names that authors give to data, whatever their size. */
const DATA =
  /^([AB](t|T|A|B|vec|_?(eq|in|ineq|ub|le|ge))?|b(_?(eq|in|ineq|ub|le|ge))?|[cCdfFKlLqruU]|[cfF]0|blk|[lr]hs|lo|hi|up|low|r[lu]|b[lu][cx]?|cfix|objcon|ctype|vtype|vartype|ints?|intcon|integrality|ranges?|max|maximi[sz]e|is_?max)$/;
const DATA_WORDS = /bound|bnd|lower|upper|const(?!r)|offset|sense|^(x_?)?[lu]b(_?x)?$|^x_?(l|u|lo|up|min|max)$/i;
/** Solutions, starts, settings and labels. */
const BESIDE_THE_DATA =
  /^([xyzs]_?(\d|opt|star|sol|true|init|ref|feas)?|sol(ution)?|res(ults?)?|info|out(put)?|runhist|lambda|duals?|pars|params?|opt(ion)?s|settings|start|[vc]basis|[pd]start|\w*names?|notes?|zeros)$/i;

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

function whyOtherForm(name: string, value: MatValue): string | undefined {
  const key = lastPart(name);
  if (isEmpty(value) || ((QUADRATIC.test(key) || value.kind === "struct") && isZero(value))) return undefined;
  const form = OTHER_FORMS.find(([pattern]) => pattern.test(key));
  if (form) return `${quoted(name)} may be ${form[1]}`;
  // SDPT3 takes terms of the objective among its options.
  const barrier = value.kind === "struct" && value.fields.get("parbarrier");
  return barrier ? whyOtherForm(`${name}.parbarrier`, barrier) : undefined;
}

/** Whether its name, or a side as long as one of the problem's, suggests that it belongs to the problem. */
function mayBeData(key: string, value: MatValue, sides: readonly number[]): boolean {
  if (isEmpty(value)) return false;
  if (DATA.test(key) || DATA_WORDS.test(key)) return true;
  if (BESIDE_THE_DATA.test(key)) return false;
  if (value.kind === "other") return !value.isObject;
  if (value.kind === "struct") return [...value.fields].some(([field, inner]) => mayBeData(field, inner, sides));
  if (value.kind === "cells") {
    for (const item of value.items()) if (mayBeData("", item, sides)) return true;
    return false;
  }
  if (value.kind === "text" || countOf(value) === 1) return false;
  return [value.rows, value.columns, countOf(value)].some((side) => side > 1 && sides.includes(side));
}

/** Comes before the reading, whose own refusal would only say that sizes do not fit. */
export function refuseOtherForms({ unused }: MatVariables): void {
  for (const [name, value] of unused) {
    const cause = whyOtherForm(name, value);
    if (cause) throw new InputError(`${cause}. If it is no part of the problem, save the file without it`);
  }
}

/** `sides` are the numbers of variables and of constraints. */
export function accountForRest(
  { unused }: MatVariables,
  sides: readonly number[],
  warn: (message: string) => void,
): void {
  const rest = [...unused].filter(([, value]) => !isEmpty(value));
  const listed = (some: typeof rest): string =>
    some
      .slice(0, 12)
      .map(([name]) => quoted(name))
      .join(", ") + (some.length > 12 ? ` and ${some.length - 12} more` : "");
  const suspects = rest.filter(
    ([name, value]) => !QUADRATIC.test(lastPart(name)) && mayBeData(lastPart(name), value, sides),
  );
  if (suspects.length > 0)
    throw new InputError(
      `${listed(suspects)} may be part of the problem, and would not be used. Save only the problem's data, side by side and each once: A, b, c and K; or A, b, c, lb and ub; or blk, At, C and b`,
    );
  if (rest.length > 0) warn(`${listed(rest)} ${rest.length > 1 ? "are" : "is"} not used`);
}
