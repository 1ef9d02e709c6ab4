import { BUILT_IN, resolveMethod, whyUnsupported } from "../../solver/method/method.js";
import { STARTS } from "../../solver/starts/registry.js";

/** Asks every direction × strategy × start, in its default setting, and groups the refusals by their reason. */
export function unsupportedCombinations(): { combination: string; reason: string }[] {
  const axes = { strategy: BUILT_IN.strategies, direction: BUILT_IN.directions, start: STARTS };
  const refused = new Map<string, Record<string, string>[]>();
  for (const strategy of axes.strategy) {
    for (const direction of axes.direction) {
      for (const start of axes.start) {
        const names = { strategy: strategy.name, direction: direction.name, start: start.name };
        const reason = whyUnsupported(resolveMethod(names, true), 10, true);
        if (reason) refused.set(reason, [...(refused.get(reason) ?? []), names]);
      }
    }
  }
  return [...refused].map(([reason, cases]) => {
    const narrowed = Object.entries(axes).flatMap(([axis, all]) => {
      const names = [...new Set(cases.map((names) => names[axis]))];
      return names.length < all.length ? `${axis} ${names.join(", ")}` : [];
    });
    return { combination: narrowed.join(" with "), reason };
  });
}
