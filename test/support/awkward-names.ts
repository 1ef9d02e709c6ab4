export const NAME = "../$(touch run) `id`; '\"</title><script>alert(1)</script>";
export const LABEL = '=SUM(A1) 50% & $x_1^2$ \\input{a} #~ [é] <img src=x onerror="alert(1)"> | </script> 数';

/** A study in which every text that a user chooses is one that some format would misread. */
export const AWKWARD_STUDY = {
  name: NAME,
  epsilon: 1e-4,
  problems: { generator: "random-sdp", n: [3, 4, 5], label: `[${LABEL}` },
  solvers: [{ strategy: "large-update", label: LABEL }, { strategy: "mehrotra" }],
  tables: [
    { name: "../../up", caption: LABEL, rows: ["solver", "family"], columns: "n" },
    { name: "steps", where: { strategy: "mehrotra" }, perIteration: true },
  ],
};
