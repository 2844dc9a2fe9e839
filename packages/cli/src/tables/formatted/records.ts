import type { Comments } from '../delimited/comments.js';
import { lineText } from '../delimited/scanner.js';
import { endOfLine, type Lines } from '../text/lines.js';

export interface Line {
  readonly number: number;
  /** A character for each byte, since that is what Fortran counts, unless `isDecoded`. */
  readonly text: string;
  readonly isDecoded: boolean;
}

/** The lines that are no comments. Empty ones count as records, as in Fortran, unless they end the file. */
export class Records {
  readonly waiting: Line[] = [];
  commentCount = 0;

  constructor(
    readonly lines: Lines,
    private readonly comments: Comments,
  ) {}

  async peek(): Promise<Line | undefined> {
    return (await this.gather(1)) ? this.waiting[0] : undefined;
  }

  /** Whether so many lines are waiting, or can be made to, with something more than blanks in them or after them. */
  async gather(count: number): Promise<boolean> {
    const { lines, waiting } = this;
    let isFilled = waiting.findLast(({ text }) => text.trim() !== '') !== undefined;
    while ((waiting.length < count || !isFilled) && (await lines.ensure())) {
      const isDecoded = lines.hasLegacyLines;
      const { bytes, start, line: number } = lines;
      const text = isDecoded
        ? lineText(bytes, start)
        : bytes.toString('latin1', start, endOfLine(bytes, start));
      if (text.length > lines.limit) throw lines.tooLong(number);
      lines.skipLine();
      if (this.comments.markOf(text) !== undefined) {
        this.commentCount++;
        continue;
      }
      waiting.push({ number, text, isDecoded });
      isFilled ||= text.trim() !== '';
    }
    return isFilled;
  }
}
