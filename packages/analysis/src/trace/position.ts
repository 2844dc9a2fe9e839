/** Follows which calls and loops a row is in. A jump may leave any of them, so each new statement tells which. */
import type { Site, Unit } from './events.js';
import type { Entry, Log } from './log.js';

/** After these, each turn of a loop takes the place of the one before. */
const FIRST_TURNS = 3;

interface OpenLoop {
  readonly head: Entry;
  turn?: Entry;
}

/** A call that is under way. */
interface Frame {
  readonly unit: Unit;
  readonly depth: number;
  readonly loops: OpenLoop[];
  statement?: Entry;
}

function holds(loop: Site, { number }: Site): boolean {
  return loop.number < number && number <= (loop.last ?? 0);
}

export class Position {
  readonly #frames: Frame[] = [];

  constructor(private readonly log: Log) {}

  /** The loops, turns and statements that are under way, outermost first. */
  get path(): Entry[] {
    return this.#frames
      .flatMap(({ loops, statement }) => [...loops.flatMap(({ head, turn }) => [head, turn]), statement])
      .filter((entry) => entry !== undefined);
  }

  /** The statement that a site's unit is running. Whatever that called has returned. */
  statementAt(site: Site): Entry {
    return this.#frameOf(site).statement as Entry;
  }

  begin(site: Site): Entry {
    const frame = this.#frameOf(site);
    const { loops } = frame;
    while (loops.length > 0 && !holds(loops[loops.length - 1].head.site, site)) loops.pop();
    const entry = this.log.add(site, frame.depth + loops.length);
    frame.statement = entry;
    if (site.kind === 'loop') {
      entry.turns = 0;
      loops.push({ head: entry });
    }
    return entry;
  }

  beginTurn(site: Site): Entry {
    const frame = this.#frameOf(site);
    const { loops } = frame;
    const place = loops.findIndex(({ head }) => head.site === site);
    if (place < 0) this.begin(site);
    else loops.length = place + 1;
    const loop = loops[loops.length - 1];
    const turnsDone = loop.head.turns ?? 0;
    if (loop.turn !== undefined && turnsDone > FIRST_TURNS) this.log.dropFrom(loop.turn);
    loop.head.turns = turnsDone + 1;
    loop.turn = this.log.add(site, loop.head.depth, turnsDone + 1);
    frame.statement = loop.turn;
    return loop.turn;
  }

  /** No routine is entered twice, so a unit has at most one frame. */
  #frameOf({ unit }: Site): Frame {
    const frames = this.#frames;
    const place = frames.findLastIndex((frame) => frame.unit === unit);
    if (place >= 0) frames.length = place + 1;
    else frames.push({ unit, depth: (frames.at(-1)?.statement?.depth ?? -1) + 1, loops: [] });
    return frames[frames.length - 1];
  }
}
