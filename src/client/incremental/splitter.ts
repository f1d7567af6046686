/** Splits a text that arrives in chunks. It searches each chunk once, so a long section costs linear time. */
export class Splitter {
  /** The open section, but for its tail. */
  private searched = '';
  /** The end of the open section, which may turn out to be the start of a separator. */
  private tail = '';

  constructor(private readonly separator: string) {}

  /** Gives the sections that this chunk completes. */
  push(chunk: string): string[] {
    const sections = (this.tail + chunk).split(this.separator);
    const open = sections.pop() as string;
    if (sections.length > 0) {
      sections[0] = this.searched + sections[0];
      this.searched = '';
    }
    const tailStart = Math.max(open.length - this.separator.length, 0);
    this.searched += open.slice(0, tailStart);
    this.tail = open.slice(tailStart);
    return sections;
  }

  /** What has come since the last separator. */
  get open(): string {
    return this.searched + this.tail;
  }
}
