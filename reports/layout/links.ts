/** The page's address after "#" holds its filters as axis=value, and under these two keys a place to go to. */
export const [RUN_KEY, EXHIBIT_KEY] = ["run_id", "exhibit"];

/** A link within the page. The page's script adds the filters that are set. */
export function linkTo(key: string, id: string): string {
  return `#${new URLSearchParams({ [key]: id })}`;
}
