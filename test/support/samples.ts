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
