/** Which lines are comments. */

const usualMarks = ['#', '!', '%', '//', '```'];

export class Comments {
  readonly marks: readonly string[];
  readonly #areGiven: boolean;
  /** 1 for each byte with which a comment may begin. */
  readonly firstBytes = new Uint8Array(256);

  /** `comment` is the flag: a mark, or `none`. */
  constructor(comment: string | undefined) {
    this.#areGiven = comment !== undefined;
    this.marks =
      comment === undefined ? usualMarks : [comment].filter((mark) => mark !== 'none' && mark !== '');
    for (const mark of this.marks) this.firstBytes[Buffer.from(mark)[0]] = 1;
  }

  /** The mark with which a line begins. A spreadsheet's `#N/A` or `#DIV/0!` is a cell. */
  markOf(line: string): string | undefined {
    if (/^\s*#(N\/A|[A-Z/0]+[!?])/.test(line)) return undefined;
    return this.marks.find((mark) => line.trimStart().startsWith(mark));
  }

  /** Whether the rest of a row is a comment. A mark with nothing after it may be a unit, as in `12 %`. */
  isRemark(rest: string): boolean {
    const mark = this.markOf(rest);
    return mark !== undefined && (mark !== '%' || this.#areGiven || /^%.*\p{L}{2}/u.test(rest));
  }

  /** Whether a marked line may as well be a row, given that it has the right number of cells: `#ff0000,3`. */
  mayBeRow(line: string, mark: string): boolean {
    const rest = line.trimStart().slice(mark.length);
    return !this.#areGiven && /^[^\s#!%]/.test(rest) && /\d/.test(rest);
  }
}
