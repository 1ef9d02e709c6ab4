// A preset is a whole method under one name. Any key beside it takes the place of the preset's own.
import { findName } from "../parameters/names.js";
import { SettingError, type Settings } from "../parameters/parameters.js";

/** A named method. */
export interface Preset {
  readonly name: string;
  readonly summary: string;
  readonly settings: Settings & { readonly strategy: string };
}

/** Its further attempts are in `retries.ts`. */
export const PRACTICAL: Preset = {
  name: "practical",
  summary: "what solve runs by default: mehrotra with every heuristic and safeguard",
  settings: {
    strategy: "mehrotra",
    direction: "hkm",
    start: "infeasible",
    adaptive: true,
    paced: true,
    lanczos: true,
    fraction: 0.99,
    attempts: 6,
    equilibrate: "auto",
    eliminate: true,
    sparsify: true,
    cgFirst: true,
    qrLast: true,
  },
};

/** The values of `preset`. */
export const PRESETS: readonly Preset[] = [PRACTICAL];

/** The preset's settings under the user's. Refuses another strategy, which would lack most of them. */
export function overriding({ name, settings }: Preset, own: Settings): Settings {
  if (own.strategy === undefined || findName(String(own.strategy), [settings.strategy])) return { ...settings, ...own };
  throw new SettingError(
    "strategy",
    `the preset ${name} has the strategy ${settings.strategy}: give another strategy without the preset`,
  );
}

/** Whether these settings write the preset out, as the `method` of a result does. Any number of attempts counts. */
export function spellsOut({ settings }: Preset, given: Settings): boolean {
  return Object.entries(settings).every(([key, value]) => key === "attempts" || given[key] === value);
}
