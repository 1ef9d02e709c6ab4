// The system's OpenBLAS, through koffi, working in place on the WebAssembly memory.
import { createRequire } from "node:module";
import { InputError } from "../errors/errors.js";
import { OWN_ORDER } from "../tuning/linear-algebra.js";
import { type Address, LOWER_ONLY, type Routines, TRANSPOSE_A, TRANSPOSE_B } from "./routines.js";
import { memory, wasm } from "./wasm.js";

type Argument = number | string | Int32Array | Float64Array;
type Routine = (...args: Argument[]) => number;

interface Library {
  func(name: string, result: string, parameters: string[]): Routine;
}

interface Koffi {
  load(name: string): Library;
  address(view: Uint8Array): bigint;
}

const LIBRARY_NAMES = [
  "libopenblas.so.0",
  "libopenblas.so",
  "libopenblas.dylib",
  "/opt/homebrew/opt/openblas/lib/libopenblas.dylib",
  "libopenblas.dll",
  "libopenblas64.so.0",
];
/** Builds with 64-bit integers may rename their routines, and so do those that come with NumPy and SciPy. */
const AFFIXES = ["", "scipy_"].flatMap((prefix) => ["", "64_"].map((suffix) => [prefix, suffix]));
/** e: enum, i: integer, d: double, a: an address in our memory, I and D: JavaScript arrays of those, s: string. */
const TYPES = { e: "int", d: "double", a: "uintptr_t", I: "int *", D: "double *", s: "str" };
const [COLUMN_MAJOR, PLAIN, TRANSPOSED, LOWER, NON_UNIT, RIGHT] = [102, 111, 112, 122, 131, 142];

function openLibrary(): { koffi: Koffi; library: Library } {
  let koffi: Koffi;
  try {
    koffi = createRequire(import.meta.url)("koffi");
  } catch {
    throw new InputError("the openblas back end needs the optional package koffi: run `npm install koffi`");
  }
  const chosen = process.env.CENTRALPATH_OPENBLAS;
  const names = chosen ? [chosen] : LIBRARY_NAMES;
  for (const name of names) {
    try {
      return { koffi, library: koffi.load(name) };
    } catch {
      // Each system has one of the names at most.
    }
  }
  throw new InputError(
    `OpenBLAS was not found (tried ${names.join(", ")}): install it (Debian: libopenblas0-pthread), ` +
      "name its file in CENTRALPATH_OPENBLAS, or use the wasm back end",
  );
}

/** A maker of routines, for a library whose integers have the C type `integer`. */
function routinesOf(library: Library, integer: string): (name: string, signature: string) => Routine {
  const types: Record<string, string> = { ...TYPES, i: integer };
  return (name, signature) => {
    const parameters = [...signature].map((code) => types[code]);
    for (const [prefix, suffix] of AFFIXES) {
      try {
        return library.func(prefix + name + suffix, "void", parameters);
      } catch {
        // A library has one of the names at most.
      }
    }
    throw new InputError(
      `this OpenBLAS lacks ${name}: name a full one in CENTRALPATH_OPENBLAS, or use the wasm back end`,
    );
  };
}

/** How many 32-bit words the library's integers have. Factoring an empty matrix sets one integer to 0, which shows it. */
function integerWords(library: Library): number {
  const info = Int32Array.of(-1, -1);
  routinesOf(library, "int")("dpotrf_", "sIDII")(
    "L",
    Int32Array.of(0, 0),
    new Float64Array(1),
    Int32Array.of(1, 0),
    info,
  );
  return info[1] === 0 ? 2 : 1;
}

function bind(): Routines {
  const { koffi, library } = openLibrary();
  const words = integerWords(library);
  const routine = routinesOf(library, `int${32 * words}_t`);
  const gemm = routine("cblas_dgemm", "eeeiiidaiaidai");
  const syrk = routine("cblas_dsyrk", "eeeiidaidai");
  const trsm = routine("cblas_dtrsm", "eeeeeiidaiai");
  const trsv = routine("cblas_dtrsv", "eeeeiaiai");
  const potrf = routine("dpotrf_", "sIaII");
  const potri = routine("dpotri_", "sIaII");
  const getrf = routine("dgetrf_", "IIaIII");
  const geqrf = routine("dgeqrf_", "IIaIaDII");
  const syevd = routine("dsyevd_", "ssIaIaDIIII");

  // A shared memory never moves, so one base address serves for ever.
  const base = Number(koffi.address(new Uint8Array(memory.buffer, 0, 1)));
  // The low word comes first, so these serve for either width.
  const byReference = (value: number): Int32Array => Int32Array.of(value, 0);
  const info = byReference(0);
  const allFinite = (length: number, x: Address): boolean => Number.isFinite(wasm.dot(length, x, x));
  const solveTriangle = (operation: number) => (n: number, l: Address, x: Address) =>
    trsv(COLUMN_MAJOR, LOWER, operation, NON_UNIT, n, base + l, Math.max(1, n), base + x, 1);

  return {
    multiply(flags, m, n, k, alpha, a, strideA, b, strideB, beta, c, strideC) {
      const opA = flags & TRANSPOSE_A ? TRANSPOSED : PLAIN;
      const opB = flags & TRANSPOSE_B ? TRANSPOSED : PLAIN;
      if (m * n * k <= (OWN_ORDER * OWN_ORDER * OWN_ORDER) / 4) {
        wasm.multiply(flags, m, n, k, alpha, a, strideA, b, strideB, beta, c, strideC);
      } else if (flags & LOWER_ONLY && a === b && opA !== opB) {
        syrk(COLUMN_MAJOR, LOWER, opA, n, k, alpha, base + a, strideA, beta, base + c, strideC);
      } else {
        gemm(COLUMN_MAJOR, opA, opB, m, n, k, alpha, base + a, strideA, base + b, strideB, beta, base + c, strideC);
      }
    },
    cholesky(n, a, stride) {
      if (n <= OWN_ORDER) return wasm.cholesky(n, a, stride);
      potrf("L", byReference(n), base + a, byReference(stride), info);
      // OpenBLAS lets a NaN through; it reaches the last pivot.
      return Number(info[0] === 0 && allFinite(1, a + 8 * (n - 1) * (stride + 1)));
    },
    choleskyInverse(n, l, out, work) {
      if (n <= OWN_ORDER) return wasm.choleskyInverse(n, l, out, work);
      wasm.copy(n * n, l, out);
      potri("L", byReference(n), base + out, byReference(n), info);
      wasm.mirrorLower(n, out);
    },
    divideByTranspose(n, l, b) {
      if (n <= OWN_ORDER) return wasm.divideByTranspose(n, l, b);
      trsm(COLUMN_MAJOR, RIGHT, LOWER, TRANSPOSED, NON_UNIT, n, n, 1, base + l, n, base + b, n);
    },
    solveLower: solveTriangle(PLAIN),
    solveLowerTransposed: solveTriangle(TRANSPOSED),
    lu(n, a, pivots) {
      if (n <= OWN_ORDER) return wasm.lu(n, a, pivots);
      const rows = new Int32Array(words * n);
      getrf(byReference(n), byReference(n), base + a, byReference(n), rows, info);
      new Int32Array(memory.buffer, pivots, n).set(rows.filter((_, at) => at % words === 0));
      return Number(info[0] === 0);
    },
    qr(m, n, a, taus) {
      if (n <= OWN_ORDER) return wasm.qr(m, n, a, taus);
      const work = new Float64Array(64 * n);
      geqrf(
        byReference(m),
        byReference(n),
        base + a,
        byReference(m),
        base + taus,
        work,
        byReference(work.length),
        info,
      );
    },
    eigen(n, a, values, vectors, scratch) {
      if (n <= 2 * OWN_ORDER) return wasm.eigen(n, a, values, vectors, scratch);
      if (!allFinite(n * n, a)) return 0;
      const work = new Float64Array(vectors ? 2 * n * n + 70 * n : 70 * n);
      const integers = new Int32Array(words * (5 * n + 3));
      const order = byReference(n);
      const workspaces = [work, byReference(work.length), integers, byReference(integers.length / words)];
      syevd(vectors ? "V" : "N", "L", order, base + a, order, base + values, ...workspaces, info);
      if (vectors) wasm.copy(n * n, a, vectors);
      return Number(info[0] === 0);
    },
  };
}

let loaded: Routines | undefined;

/** Binds the library on first use. Refuses if it or koffi is missing. */
export function loadOpenblas(): Routines {
  loaded ??= bind();
  return loaded;
}
