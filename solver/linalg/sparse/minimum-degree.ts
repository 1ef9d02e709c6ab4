// A fill-reducing order by approximate minimum degree (Amestoy, Davis and Duff 1996). The graph is given and kept as a
// union of cliques: eliminating a row joins all its cliques into one.
import { CROWDED } from "../../tuning/linear-algebra.js";

/** Rows in which a symmetric matrix is full. They ascend. */
export type Clique = Int32Array;

/** The numbers of each row's cliques. */
function cliquesByRow(m: number, cliques: readonly Clique[]): number[][] {
  const lists = Array.from({ length: m }, (): number[] => []);
  cliques.forEach((rows, c) => {
    for (let k = 0; k < rows.length; k++) lists[rows[k]].push(c);
  });
  return lists;
}

/** How many other rows each row meets, counted no further than just beyond `most`. */
function degreesOf(cliques: readonly Clique[], byRow: number[][], most: number): Int32Array {
  const seen = new Int32Array(byRow.length).fill(-1);
  const meetings = (row: number, rows: Clique): number => {
    let count = 0;
    for (let k = 0; k < rows.length; k++) {
      if (seen[rows[k]] !== row) count++;
      seen[rows[k]] = row;
    }
    return count;
  };
  return seen.map((_, row) => {
    const own = byRow[row];
    let degree = 0;
    seen[row] = row;
    for (let at = 0; at < own.length && degree <= most; at++) degree += meetings(row, cliques[own[at]]);
    return degree;
  });
}

class QuotientGraph {
  readonly order: number[] = [];
  private readonly members: ArrayLike<number>[];
  /** How many rows each clique has; 0 once a later one contains it. */
  private readonly sizes: number[];
  /** Of these, how many lie outside the newest clique, for each clique that `measuredFor` marks with its number. */
  private readonly outside: number[];
  private readonly measuredFor: number[];
  /** Rows in the same cliques go on as one, whose weight counts them and whose `twins` chain them. The others weigh 0. */
  private readonly weights: Int32Array;
  private readonly twins: Int32Array;
  private readonly lastTwins: Int32Array;
  /** The rows that have had each degree. Stale entries are passed over. */
  private readonly buckets: number[][] = [];
  private leastDegree = 0;
  private remaining = 0;
  private readonly joined: Int32Array;

  constructor(
    cliques: readonly Clique[],
    private readonly byRow: number[][],
    private readonly degrees: Int32Array,
    most: number,
  ) {
    this.weights = degrees.map((degree) => Number(degree <= most));
    this.members = [...cliques];
    this.sizes = cliques.map((rows) => this.weightOf(rows));
    this.outside = cliques.map(() => 0);
    this.measuredFor = cliques.map(() => -1);
    [this.twins, this.joined] = [0, 1].map(() => new Int32Array(degrees.length).fill(-1));
    this.lastTwins = degrees.map((_, row) => row);
    for (let row = degrees.length - 1; row >= 0; row--) {
      if (this.weights[row] === 0) continue;
      this.remaining++;
      this.file(row, degrees[row]);
    }
  }

  eliminateAll(): void {
    while (this.remaining > 0) {
      const row = this.buckets[this.leastDegree]?.pop();
      if (row === undefined) this.leastDegree++;
      else if (this.weights[row] > 0 && this.degrees[row] === this.leastDegree) this.eliminate(row);
    }
  }

  private weightOf(rows: ArrayLike<number>): number {
    let total = 0;
    for (let k = 0; k < rows.length; k++) total += this.weights[rows[k]];
    return total;
  }

  private file(row: number, degree: number): void {
    this.degrees[row] = degree;
    while (this.buckets.length <= degree) this.buckets.push([]);
    this.buckets[degree].push(row);
    this.leastDegree = Math.min(this.leastDegree, degree);
  }

  private emit(row: number): void {
    for (let twin = row; twin >= 0; twin = this.twins[twin]) this.order.push(twin);
    this.remaining -= this.weights[row];
    this.weights[row] = 0;
  }

  private eliminate(pivot: number): void {
    const newest = this.members.length;
    this.emit(pivot);
    const neighbours = this.joinCliquesOf(pivot);
    for (const row of neighbours) this.measureCliquesOf(row, newest);
    const byHash = new Map<number, number>();
    for (const row of neighbours) {
      const hash = this.prune(row, newest);
      const other = byHash.get(hash);
      // A row in the newest clique alone can follow the pivot without any fill.
      if (this.byRow[row].length === 1) this.emit(row);
      else if (other === undefined || !this.mergeIfTwins(other, row)) byHash.set(hash, row);
    }
    const rows = neighbours.filter((row) => this.weights[row] > 0);
    const size = this.weightOf(rows);
    this.members.push(rows);
    this.sizes.push(size);
    this.outside.push(0);
    this.measuredFor.push(-1);
    for (const row of rows) this.file(row, Math.min(this.remaining, this.degrees[row] + size) - this.weights[row]);
  }

  private joinCliquesOf(pivot: number): number[] {
    const { weights, joined } = this;
    const neighbours: number[] = [];
    for (const c of this.byRow[pivot]) {
      const rows = this.members[c];
      for (let k = 0; this.sizes[c] > 0 && k < rows.length; k++) {
        if (weights[rows[k]] > 0 && joined[rows[k]] !== pivot) neighbours.push(rows[k]);
        joined[rows[k]] = pivot;
      }
      this.sizes[c] = 0;
    }
    return neighbours;
  }

  private measureCliquesOf(row: number, newest: number): void {
    const { outside, measuredFor, sizes } = this;
    const own = this.byRow[row];
    for (let at = 0; at < own.length; at++) {
      const c = own[at];
      outside[c] = (measuredFor[c] === newest ? outside[c] : sizes[c]) - this.weights[row];
      measuredFor[c] = newest;
    }
  }

  /** Puts the newest clique in place of those inside it, bounds the row's degree outside it, and hashes the rest. */
  private prune(row: number, newest: number): number {
    const own = this.byRow[row];
    let kept = 0;
    let degree = 0;
    let hash = 0;
    for (let at = 0; at < own.length; at++) {
      const c = own[at];
      if (this.outside[c] <= 0) continue;
      own[kept++] = c;
      degree += this.outside[c];
      hash = (31 * hash + c) & 0xffffff;
    }
    own.length = kept;
    own.push(newest);
    this.degrees[row] = Math.min(this.degrees[row], degree);
    return hash;
  }

  private mergeIfTwins(row: number, twin: number): boolean {
    const [own, other] = [this.byRow[row], this.byRow[twin]];
    if (own.length !== other.length || own.some((c, at) => c !== other[at])) return false;
    this.twins[this.lastTwins[row]] = twin;
    this.lastTwins[row] = this.lastTwins[twin];
    this.weights[row] += this.weights[twin];
    this.weights[twin] = 0;
    return true;
  }
}

/** The m rows, in the order in which to eliminate them. */
export function minimumDegreeOrder(m: number, cliques: readonly Clique[]): Int32Array {
  const [byRow, most] = [cliquesByRow(m, cliques), CROWDED * Math.sqrt(m)];
  const degrees = degreesOf(cliques, byRow, most);
  const crowded = Array.from(degrees.keys()).filter((row) => degrees[row] > most);
  const graph = new QuotientGraph(cliques, byRow, degrees, most);
  graph.eliminateAll();
  return Int32Array.from(graph.order.concat(crowded));
}
