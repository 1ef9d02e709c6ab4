/** min x + 2y − z + 10 with x + y ≥ 2, y + z ≤ 5 and x − z = 1, whose optimum is 11. */
export const MPS = `NAME          SAMPLE
ROWS
 N  COST
 N  UNUSED
 G  LOW
 L  HIGH
 E  TIE
COLUMNS
    X         COST               1.0   LOW                1.0
    X         TIE                1.0   UNUSED             9.0
    Y         COST               2.0   LOW                1.0
    Y         HIGH               1.0
    Z         COST              -1.0   HIGH               1.0
    Z         TIE               -1.0
RHS
    RHS       LOW                2.0   HIGH               5.0
    RHS       TIE                1.0   COST             -10.0
ENDATA
`;

/** Sixty runs of a few milliseconds each, from every generator, with a file and an unsupported method among them. */
export const STUDY = {
  name: "small",
  instances: 2,
  epsilon: 1e-6,
  problems: [
    { generator: "random-sdp", n: [4, 6, 9] },
    { generator: ["maxcut", "lovasz-theta", "lp-diagonal"], n: 8, instances: 1 },
    { files: "sample.mps" },
  ],
  solvers: [
    { direction: "scaled-gauss-newton", strategy: "small-update" },
    { direction: "prt", rho: [0.5, 2], strategy: "large-update" },
    { direction: ["tseng", "aho"], strategy: "mehrotra" },
    { direction: "mt", strategy: "iphoc" },
  ],
};

export const STUDY_FILES = { "config.yaml": STUDY, "sample.mps": MPS };

/**
 * max 4 − t − u − tr X, with the variables (t, v, w, u) and X. The constraints are t ≥ ‖(v, 4 + w)‖, v + 3 ≤ 0,
 * 2u · 1 ≥ 2², X₁₂ = 1 and [[u, 1], [1, u]] ⪰ 0. The optimum is −5.
 */
export const CBF = `# every cone
VER;3;OBJSENSE;MAX;PSDVAR;1;2;VAR;4 4;F 1;L- 1;L= 1;L+ 1;INT;1;0;PSDCON;1;2;CON;9 5;Q 3;L- 1;QR 3;L= 1;F 1
OBJFCOORD;2;0 0 0 -1;0 1 1 -1;OBJACOORD;2;0 -1;3 -1;OBJBCOORD;4;FCOORD;1;7 0 1 0 0.5
ACOORD;6;0 0 1;1 1 1;2 2 1;3 1 1;4 3 1;8 0 9;BCOORD;5;2 4;3 3;5 1;6 2;7 -1
HCOORD;2;0 3 0 0 1;0 3 1 1 1;DCOORD;1;0 1 0 1
`.replaceAll(";", "\n");
