/** A user's name for something, fit to name a file. */
export function fileNameOf(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}_.-]+/gu, "-")
      .replace(/^[.-]+|[.-]+$/g, "")
      .slice(0, 60) || "unnamed"
  );
}
