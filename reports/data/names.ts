// The names of a run's method and family, as data. A result file holds a name as text, such as `prt large-update rho=2`.
// It is taken apart here, as the file is read, and charts and tables work with its words.

/** A word of a name. One that sets a parameter, such as `rho=2`, also has its axis and its value. */
export interface Word {
  readonly text: string;
  readonly axis?: string;
  readonly value?: string;
}

/** A method's or a family's name. */
export type Name = readonly Word[];

/** The two names of a run. The texts are always the words joined, and serve as keys. */
export interface Named {
  /** The solver, with its ε or tolerance where a study has several. */
  readonly method: string;
  readonly family: string;
  readonly words: { readonly method: Name; readonly family: Name };
}

/** The words of a name in a result file. The first is never a setting, since a user's label may look like one. */
export function readName(name: string): Name {
  return name.split(" ").map((text, at) => {
    const [, axis, value] = (at > 0 && /^([\p{L}\d_]+)=([^=]+)$/u.exec(text)) || [];
    return axis ? { text, axis, value } : { text };
  });
}

/** The word that sets this parameter, if the name has one. */
export function wordFor(axis: string, name: Name): Word | undefined {
  return name.find((word) => word.axis === axis);
}

/** The parameters that a name sets, in its order. */
export function axesIn(name: Name): string[] {
  return name.flatMap(({ axis }) => axis ?? []);
}

/** A name as the result files spell it. */
export function textOf(name: Name): string {
  return name.map(({ text }) => text).join(" ");
}

/** The names of a run with these words. */
export function named(words: Named["words"]): Named {
  return { method: textOf(words.method), family: textOf(words.family), words };
}

/** The run under another name for its method, its family, or both. */
export function renamed<Run extends Named>(run: Run, words: Partial<Named["words"]>): Run {
  return { ...run, ...named({ ...run.words, ...words }) };
}
