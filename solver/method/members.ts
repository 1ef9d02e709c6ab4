// A plug-in is not type-checked when it runs, so a misspelt optional member would be passed over in silence.
import { distance } from "fastest-levenshtein";

const OPTIONAL_MEMBERS: Record<string, readonly string[]> = {
  direction: ["parameters", "inverts", "needsMatrices", "needsDense", "unsupported", "sameAs"],
  strategy: ["parameters", "prefersFeasible", "start", "direction", "needsDense", "defaults", "unsupported"],
  theorem: ["hypotheses", "boundNeeds", "hypothesesAtEnd", "order", "bound", "fall", "claims"],
  generator: ["order", "whyInvalid", "ignoresSeed", "lacksStart"],
};

/** Names a member that is a slip for a known one. Any other that is unknown is the author's own affair. */
export function misspeltMember(definition: { readonly kind: string; readonly name: string }): string | undefined {
  const known = OPTIONAL_MEMBERS[definition.kind] ?? [];
  for (const key of Object.keys(definition).filter((own) => !known.includes(own))) {
    const meant = known.find((own) => distance(key.toLowerCase(), own.toLowerCase()) <= Math.max(1, own.length / 7));
    if (meant) return `the ${definition.kind} "${definition.name}" has no member "${key}"; did you mean "${meant}"?`;
  }
  return undefined;
}
