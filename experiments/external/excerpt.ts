/** Characters kept of each end. */
const KEPT = 1 << 16;

/** The beginning and the end of a text of any length. */
export class Excerpt {
  /** Of the whole text. */
  length = 0;
  private head = "";
  private tail = "";

  add(text: string): void {
    const room = KEPT - this.head.length;
    this.length += text.length;
    this.head += text.slice(0, room);
    this.tail += text.slice(room);
    if (this.tail.length > 2 * KEPT) this.tail = this.tail.slice(-KEPT);
  }

  text(): string {
    const tail = this.tail.slice(-KEPT);
    const omitted = this.length - this.head.length - tail.length;
    return omitted > 0 ? `${this.head}\n[${omitted} bytes left out]\n${tail}` : this.head + tail;
  }
}
