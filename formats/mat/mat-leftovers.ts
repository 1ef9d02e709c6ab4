// What a MAT file holds beside the data that were read. It is refused if it may change the problem, or else named.

import { InputError } from "../../solver/errors/errors.js";
import { quoted } from "../text/text.js";
import type { MatValue } from "./mat-file.js";
import { countOf, isEmpty, isZero, type MatVariables, textOf } from "./mat-variables.js";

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
/** A text that may be the objective's sense, and a length beyond which none is looked at. */
const [MAXIMISE, LONGEST_SENSE] = [/^\s*max(imum|imi[sz](e|ation|ing))?\s*$/i, 32];

function fieldsOf(name: string, value: MatValue): [path: string, value: MatValue][] {
  return value.kind === "struct" ? [...value.fields].map(([field, inner]) => [`${name}.${field}`, inner]) : [];
}

function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1);
}

function whyOtherForm(name: string, value: MatValue): string | undefined {
  const key = lastPart(name);
  if (isEmpty(value) || ((QUADRATIC.test(key) || value.kind === "struct") && isZero(value))) return undefined;
  const form = OTHER_FORMS.find(([pattern]) => pattern.test(key));
  if (form) return `${quoted(name)} may be ${form[1]}`;
  // Settings may hold such terms too, as SDPT3's do.
  return fieldsOf(name, value)
    .map(([path, inner]) => whyOtherForm(path, inner))
    .find(Boolean);
}

/** Whether its name, its text, or a side as long as one of the problem's, suggests that it belongs to the problem. */
function mayBeData(name: string, value: MatValue, sides: readonly number[]): boolean {
  const key = lastPart(name);
  if (isEmpty(value) || (QUADRATIC.test(key) && isZero(value))) return false;
  if (DATA.test(key) || DATA_WORDS.test(key)) return true;
  if (value.kind === "text") return countOf(value) <= LONGEST_SENSE && MAXIMISE.test(textOf({ name, value }));
  // A single z0 is the objective's constant, and a longer one a start.
  if (key === "z0" && value.kind === "matrix") return countOf(value) === 1;
  if (value.kind === "struct" || BESIDE_THE_DATA.test(key)) return false;
  if (value.kind === "other") return !value.isObject;
  if (value.kind === "cells") {
    for (const item of value.items()) if (suspectsIn("", item, sides).length > 0) return true;
    return false;
  }
  if (countOf(value) === 1) return false;
  return [value.rows, value.columns, countOf(value)].some((side) => side > 1 && sides.includes(side));
}

/** The full names of what may be data. A field is judged as a variable is, whatever its struct is called. */
function suspectsIn(name: string, value: MatValue, sides: readonly number[]): string[] {
  if (mayBeData(name, value, sides)) return [name];
  return fieldsOf(name, value).flatMap(([path, inner]) => suspectsIn(path, inner, sides));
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
  const listed = (names: string[]): string =>
    names.slice(0, 12).map(quoted).join(", ") + (names.length > 12 ? ` and ${names.length - 12} more` : "");
  const suspects = rest.flatMap(([name, value]) => suspectsIn(name, value, sides));
  if (suspects.length > 0)
    throw new InputError(
      `${listed(suspects)} may be part of the problem, and would not be used. Save only the problem's data, side by side and each once: A, b, c and K; or A, b, c, lb and ub; or blk, At, C and b`,
    );
  if (rest.length > 0) warn(`${listed(rest.map(([name]) => name))} ${rest.length > 1 ? "are" : "is"} not used`);
}
