// Holds one run against its theorems, step by step.

import { DIGITS } from "../digits/words.js";
import type { Iterate } from "../iterates/iterate.js";
import { log } from "../linalg/elementary.js";
import { scoped } from "../linalg/heap.js";
import { words } from "../linalg/wasm.js";
import type { Formulation } from "../starts/formulation.js";
import type { Move, NewtonSolve } from "../strategies/strategy.js";
import { moveClaims } from "./any-move.js";
import { type Findings, holds, type Moment, Tally } from "./findings.js";
import { measuringNoise } from "./noise.js";
import { guarded } from "./own-theorem.js";
import { THEOREMS } from "./registry.js";
import { LARGEST_ALLOWANCE, Rounding } from "./rounding.js";
import type { SolutionView } from "./solution-view.js";
import { type Claim, type Hypothesis, obeys, onlyIf, type Subject, type Theorem } from "./theorem.js";
import { makeLasting, type PointView, type StepView, shortened, stepView } from "./view.js";

/** The name of the claim that a run keeps to its bound. */
export const BOUND = "the iteration bound";
/** The name of the only claim about a step that leaves the cone. */
export const STAYS_INSIDE = "the step stays in the cone";
/** Why a run that passed its bound has none. */
export const BEYOND_PRECISION = "the run went on beyond what its precision resolves";
const EXACT_STEPS = "exact Newton steps, and those of schur cg are inexact";
const A_SOLUTION = "a solution to judge its hypotheses by, and the run found none";
/** As a share of the start's. Centring keeps the gap, or nearly. */
const LEAST_GAP_AFTER_SETUP = 0.9;

/** An allowance that more digits would nearly always bring below this. */
const NOTABLE_MISS = 1e-6;

/** Whether there are failures, and rounding could explain them all. */
function isExcusable(failed: Claim[]): boolean {
  return failed.length > 0 && failed.every(({ allowance }) => allowance === undefined);
}

/** What the first hypothesis that fails needs. */
function needOf(hypotheses: Hypothesis[]): string | undefined {
  return hypotheses.find(([isMet]) => !isMet)?.[1];
}

/** How a run ended. */
interface End {
  /** The gap after setup. */
  readonly initialGap: number;
  /** The one that the run was to reach, or else did reach. */
  readonly epsilon: number;
  readonly last: PointView;
  /** Absent if the run found none. */
  readonly solution?: () => SolutionView;
}

/** The theorem, which sees this run in place of the one that it is asked about. */
function about(theorem: Theorem, run: Subject): Theorem {
  const members = Object.entries(theorem).map(([key, member]) => [
    key,
    typeof member === "function" ? (_run: Subject, ...rest: unknown[]) => member(run, ...rest) : member,
  ]);
  return Object.fromEntries(members);
}

/** Sees each move of one run. */
export class Audit {
  /** The user's own that concern the run, then the built-in one, each with what it needs and lacks at the start. */
  private readonly needs: Map<Theorem, string | undefined>;
  /** Those that lack nothing. */
  private readonly theorems: Theorem[];
  private readonly builtIn?: Theorem;
  /** For each of them, what its bound needs and the run lacks, if anything. */
  private readonly lacks: (string | undefined)[];
  private readonly checks: { theorem: string; check(step: StepView, allowance: number): Claim[] }[];
  /** The theorem that first made a claim of each name. */
  private readonly authors = new Map<string, string>();
  private readonly tally = new Tally();
  /** The claims about any move, kept in case the built-in theorem turns out not to apply. */
  private readonly reserve?: Tally;
  private readonly rounding: Rounding;
  /** The steps seen, those checked, and those that the precision resolved. */
  private steps = 0;
  private audited = 0;
  private resolved = 0;

  /** The run as the built-in claims know it. */
  private readonly known: Subject;

  private readonly usersTheorems: string[];
  private hasNearMiss = false;
  /** The latest step that was checked. */
  private moment: Moment = { step: 0, gap: Number.NaN, allowance: 0 };

  /**
   * `names` are those of the run's parts to the built-in theorems, which must not take a plug-in's for its namesake.
   * `measuresNoise` asks each of the user's theorems twice.
   */
  constructor(
    private readonly run: Subject,
    private readonly formulation: Formulation,
    own: readonly Theorem[] = [],
    names: Partial<Pick<Subject, "strategy" | "direction">> = {},
    measuresNoise = false,
  ) {
    this.known = { ...run, ...names };
    const ofUser = own.map(guarded).filter((theorem) => theorem.concerns(run));
    this.usersTheorems = ofUser.map(({ name }) => name);
    const builtIn = THEOREMS.filter((theorem) => theorem.concerns(this.known))
      .slice(0, 1)
      .filter(({ name }) => !ofUser.some((theorem) => theorem.name === name))
      .map((theorem) => about(theorem, this.known));
    const candidates = [...ofUser, ...builtIn];
    const inexact = run.isInexact ? EXACT_STEPS : undefined;
    this.needs = new Map(candidates.map((theorem) => [theorem, needOf(theorem.hypotheses(run)) ?? inexact]));
    this.theorems = candidates.filter((theorem) => this.needs.get(theorem) === undefined);
    [this.builtIn] = builtIn;
    this.lacks = this.theorems.map((theorem) => needOf(theorem.boundNeeds?.(run) ?? []));
    // The loop frees the start after one step. A run that no theorem watches is spared the cost of measuring it.
    if (this.theorems.length > 0 && run.start && formulation.start.isInterior) makeLasting(run.start);
    if (this.builtInWatches && this.builtIn.hypothesesAtEnd && this.theorems.length > 1) this.reserve = new Tally();
    this.checks = this.theorems.flatMap((theorem) => {
      const begin = theorem.claims?.bind(theorem, run);
      if (!begin) return [];
      return {
        theorem: theorem.name,
        check: measuresNoise && ofUser.includes(theorem) ? measuringNoise(begin) : begin(),
      };
    });
    this.rounding = new Rounding(formulation, Math.max(1, ...this.theorems.map((theorem) => theorem.fall?.(run) ?? 1)));
  }

  /** `solves` are the Newton steps that the strategy asked for since its last move. */
  observe(from: Iterate, move: Move, solves: readonly NewtonSolve[] = []): void {
    if (this.theorems.length === 0 || (move.setup && this.steps === 0)) return;
    if (this.steps++ > this.audited) return;
    scoped(() => {
      const needed = Math.max(this.rounding.allowanceAt(from), this.rounding.allowanceOnReaching(from, move.next));
      const allowance = Math.min(needed, LARGEST_ALLOWANCE);
      const claims = this.claimsAbout(from, move, solves, allowance);
      if (needed === allowance) this.resolved++;
      else if (isExcusable(claims.filter((claim) => !holds(claim, allowance)))) return;
      this.audited++;
      this.hasNearMiss ||= this.usersTheorems.length > 0 && claims.some((claim) => this.isNearMiss(claim, allowance));
      this.moment = { step: this.steps, gap: from.gap, allowance };
      for (const claim of claims) this.tally.add(claim, this.moment);
      if (this.reserve && !move.setup && move.next.isInterior) {
        const view = stepView(this.steps, from, move, this.formulation);
        for (const claim of moveClaims(this.known, view, solves)) this.reserve.add(claim, this.moment);
      }
      this.rounding.learn(from, move);
    });
  }

  findings({ initialGap, epsilon, last, solution }: End): Findings {
    const { run, steps, audited, tally, builtIn } = this;
    const needs = [...this.needs].map(([theorem, need]) => ({
      theorem,
      need: need ?? this.needAtEnd(theorem, solution),
    }));
    const theorems = needs.flatMap(({ theorem, need }) => (need === undefined ? theorem : []));
    // What the built-in theorem needs is news only if no other is left.
    const unmet = needs.flatMap(({ theorem, need }) =>
      need === undefined || (theorem === builtIn && theorems.length > 0) ? [] : `${theorem.name} needs ${need}`,
    );
    const [first] = theorems;
    if (!first) {
      const noBound = unmet.join("; ") || `no theorem covers ${run.strategy}`;
      return { noBound, inconclusive: false, violations: 0, claims: [] };
    }
    const logReduction = Math.max(0, log(initialGap / epsilon));
    const lacks = theorems.map((theorem) => this.lacks[this.theorems.indexOf(theorem)]);
    const bounds = theorems.map((theorem, at) => (lacks[at] ? undefined : theorem.bound?.(run, logReduction, last)));
    // Steps beyond a bound refute it only if rounding cannot have caused them.
    const excused = bounds.map((bound) => Boolean(bound && this.resolved <= bound && bound < steps));
    for (const [at, bound = Infinity] of bounds.entries()) {
      // A start that meets the goal makes most bounds 0, though a method may still step by its own rule.
      if (!(bound < Infinity) || (bound === 0 && logReduction === 0) || excused[at]) continue;
      const name = at === 0 ? BOUND : `${theorems[at].name}: ${BOUND}`;
      const step = Math.min(steps, Math.floor(bound) + 1);
      tally.add({ name, lesser: steps, greater: bound, allowance: 0 }, { ...this.moment, step });
    }
    const order = lacks[0] ? Number.NaN : first.order(run);
    const hasOrder = Number.isFinite(order);
    const headStart = this.headStart(initialGap);
    const lack = lacks[0] && `${first.name} needs ${lacks[0]}`;
    const withheld = lack ?? headStart ?? (excused[0] ? BEYOND_PRECISION : undefined);
    const noBound = first.bound ? withheld : `${first.name} gives ${hasOrder ? "the order only" : "no bound"}`;
    const gaveOut = audited < steps || excused.includes(true);
    const precision = words > 1 ? `${DIGITS[0] * words} digits` : "double precision";
    const whyInconclusive = headStart ?? (gaveOut ? `${precision} gave out, with ${audited} steps checked` : undefined);
    const lapsed = this.theorems.flatMap((theorem) => (theorems.includes(theorem) ? [] : theorem.name));
    const claims = [
      ...tally.records.filter(({ claim }) => !lapsed.some((name) => name === this.authors.get(claim))),
      ...(builtIn && lapsed.includes(builtIn.name) ? (this.reserve?.records ?? []) : []),
    ];
    const applied = this.usersTheorems.filter((name) => theorems.some((theorem) => theorem.name === name));
    return {
      theorem: first.name,
      ...(applied.length > 0 && { applied }),
      order: hasOrder ? order : undefined,
      bound: withheld ? undefined : bounds[0],
      noBound: [...unmet, noBound].filter(Boolean).join("; ") || undefined,
      audited,
      inconclusive: whyInconclusive !== undefined,
      whyInconclusive,
      ...(gaveOut && { gaveOut }),
      ...(this.hasNearMiss && { hasNearMiss: true }),
      violations: claims.reduce((total, { violations }) => total + violations, 0),
      claims,
    };
  }

  /** Whether only a large allowance saves a user's claim. The built-in ones are known to hold, and would be repeated in vain. */
  private isNearMiss(claim: Claim, allowance: number): boolean {
    if (holds(claim, NOTABLE_MISS) || !holds(claim, allowance)) return false;
    return this.usersTheorems.includes(this.authors.get(claim.name) ?? "");
  }

  private get builtInWatches(): boolean {
    return this.builtIn !== undefined && this.theorems.includes(this.builtIn);
  }

  private needAtEnd(theorem: Theorem, solution: End["solution"]): string | undefined {
    if (!theorem.hypothesesAtEnd) return undefined;
    return solution ? needOf(theorem.hypothesesAtEnd(this.run, solution())) : A_SOLUTION;
  }

  /** Says so if setup steps, which no theorem sees, did the method's work. */
  private headStart(initialGap: number): string | undefined {
    const isAhead = initialGap < LEAST_GAP_AFTER_SETUP * this.formulation.start.gap;
    return isAhead ? "setup steps, which are not audited, removed more than a tenth of the gap" : undefined;
  }

  /** Whether a theorem speaks of this move, which leaves the cone. A user's mere lemma does if it has a claim about a part of it. */
  private needsInterior(from: Iterate, move: Move, allowance: number): boolean {
    return this.theorems.some((theorem, at) => {
      const own = this.checks.find((one) => one.theorem === theorem.name);
      if (this.lacks[at] !== undefined) return false;
      if (theorem === this.builtIn || theorem.bound || !own || !Number.isFinite(move.next.gap)) return true;
      return own.check(stepView(this.steps, from, shortened(from, move), this.formulation), allowance).length > 0;
    });
  }

  private claimsAbout(from: Iterate, move: Move, solves: readonly NewtonSolve[], allowance: number): Claim[] {
    // A step that called itself setup would otherwise escape both the claims and the count.
    if (move.setup) return [obeys("setup steps come first", false)];
    if (!move.next.isInterior)
      return onlyIf(this.needsInterior(from, move, allowance), { name: STAYS_INSIDE, lesser: 1, greater: 0 });
    const view = stepView(this.steps, from, move, this.formulation);
    // A built-in theorem knows its method, and makes stricter claims about the move. Alone, it shares no name either.
    if (this.builtInWatches && this.theorems.length === 1) return this.checks[0]?.check(view, allowance) ?? [];
    const claims: Claim[] = [];
    for (const { theorem, check } of this.checks)
      for (const claim of check(view, allowance)) claims.push(this.credited(claim, theorem));
    return this.builtInWatches ? claims : claims.concat(moveClaims(this.known, view, solves));
  }

  /** The claim, under the name of its theorem too if another has taken its own. */
  private credited(claim: Claim, theorem: string): Claim {
    const author = this.authors.get(claim.name);
    if (author === theorem) return claim;
    const own = author === undefined ? claim : { ...claim, name: `${theorem}: ${claim.name}` };
    this.authors.set(own.name, theorem);
    return own;
  }
}
