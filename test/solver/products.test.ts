// Two oracles: the closed forms of the Jordan algebra, and the 2 by 2 block that a cone of dimension 3 is.
import { describe, expect, test } from "vitest";
import { Random } from "../../generators/sampling/random.js";
import { BlockMatrix } from "../../solver/cones/block-matrix.js";
import { loadBlocks, saveBlocks } from "../../solver/cones/blocks.js";
import { ProductCone } from "../../solver/cones/product-cone.js";
import { Iterate } from "../../solver/iterates/iterate.js";
import { scoped } from "../../solver/linalg/heap.js";

const dot = (a, b) => a.reduce((total, entry, at) => total + entry * b[at], 0);
const jordan = (a, b) => a.map((_, i) => (i === 0 ? dot(a, b) : a[0] * b[i] + b[0] * a[i]));
function jordanTriple(a, b, c) {
  const [first, second, third] = [jordan(jordan(a, b), c), jordan(jordan(c, b), a), jordan(jordan(a, c), b)];
  return first.map((entry, i) => entry + second[i] - third[i]);
}
const asBlock = ([t, a, b]) => [t + a, b, b, t - a];

function expectNear(actual, expected) {
  expect([...actual]).toEqual([...expected].map((entry) => expect.closeTo(entry, 9)));
}

/** Three interior points of one cone, as vectors and as matrices. */
function onCone(k, check) {
  const random = new Random(`products ${k}`);
  const vectors = [0, 1, 2].map(() => [k + 2, ...random.normals(k - 1)]);
  const save = (matrix) => saveBlocks(matrix, [-k])[0];
  scoped(() => {
    const cone = new ProductCone([-k], { secondOrder: [true] });
    const [A, B, C] = vectors.map((vector) => loadBlocks(cone, [vector]));
    check({ vectors, A, B, C, save, at: new Iterate(() => ({ X: A, y: [], S: B })) });
  });
}

describe.for([2, 3, 4, 9])("in dimension %d", (k) => {
  test("the triple product and the congruence are the Jordan algebra's", () =>
    onCone(k, ({ vectors: [a, b, c], A, B, C, at, save }) => {
      expectNear(save(A.times(B).symmetrise()), jordan(a, b));
      expectNear(save(A.tripleProduct(B, C)), jordanTriple(a, b, c));
      for (const ABA of [A.around(B), B.inBasis(A), A.times(B).times(A)]) expectNear(save(ABA), jordanTriple(a, b, a));
      expectNear(save(at.L.transposedTimes(B).times(at.L)), save(B.inBasis(at.L)));
    }));

  test("a frame, and a copy of it, take X and S to the same diagonal", () =>
    onCone(k, ({ vectors: [a], A, B, at, save }) => {
      const { G, H, v } = at.frame;
      for (const V of [A.inBasis(H), B.inBasis(G.copy())]) expectNear(V.data, BlockMatrix.diagonal(A.cone, v).data);
      expectNear(save(G.around(v)), a);
    }));

  test("a product that is a matrix may be a factor", () =>
    onCone(k, ({ vectors: [a, b, c], A, B, C, at, save }) => {
      expectNear(save(A.times(A).times(C)), jordan(jordan(a, a), c));
      expectNear(save(A.times(at.inverseX).times(C)), c);
      expectNear(save(at.L.timesTransposed(at.L).times(C)), jordan(a, c));
      expectNear(save(A.times(B).plus(B.times(A)).times(C).scaled(0.5)), jordan(jordan(a, b), c));
    }));

  test("a frame serves no other operation", () =>
    onCone(k, ({ A, at }) => {
      const { G, v } = at.frame;
      const uses = [() => A.times(G), () => G.scaled(2), () => G.transposed(), () => A.plus(G), () => G.norm()];
      for (const use of [...uses, () => G.timesDiagonal(v), () => A.around(G), () => G.trace()])
        expect(use).toThrow("only in G.around(Z) and Z.inBasis(G)");
    }));
});

test("in dimension 3 every product is that of the 2 by 2 blocks", () =>
  onCone(3, ({ vectors, A, B, C }) => {
    const [a, b, c] = vectors.map((vector) => loadBlocks(new ProductCone([2]), [asBlock(vector)]));
    const byColumns = ({ data: [first, last, upper, lower] }) => [first, lower, upper, last];
    expectNear(byColumns(A.times(B).times(C)), a.times(b).times(c).data);
    expectNear(byColumns(A.tripleProduct(B, C)), a.tripleProduct(b, c).data);
    expectNear(byColumns(A.times(B).around(C)), a.times(b).around(c).data);
    expect(A.times(B).norm()).toBeCloseTo(a.times(b).norm(), 9);
  }));

test.for([4, 9])("in dimension %d, what would need the lost part of a product is refused", (k) =>
  onCone(k, ({ A, B, C, at }) => {
    const AB = A.times(B);
    for (const P of [AB, AB.transposed(), AB.scaled(2).plus(C), C.hadamard(AB), AB.plus(C.times(A))]) {
      for (const use of [() => P.times(C), () => A.times(P), () => P.around(C), () => C.inBasis(P), () => P.norm()])
        expect(use).toThrow(/A\.tripleProduct\(B, C\)/);
    }
    expect(() => A.times(B).add(C).times(A)).toThrow("A.around(B)");
    expect(() => at.L.tripleProduct(A, B)).toThrow("three symmetric factors");
    expect(() => at.L.plus(at.R.transposed()).around(C)).toThrow("symmetric, triangular");
    expect(AB.dot(C)).toBeCloseTo(A.tripleProduct(B, C).trace(), 9);
  }),
);
