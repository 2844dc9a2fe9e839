/** Picks the quick ways to run a graph's rows, from how much work it has been given. */
import { type Graph, type GraphJob, isNumericGraph } from '@formula77/tape/internal';
import { type GraphLoop, generateGraphLoop } from '../generate/whole-graph.js';
import { LONGEST_GENERATED } from '../generate/writer.js';
import { Ladder, type Rung } from '../ladder.js';
import { type JsEngineOptions, ROWS_THAT_PAY } from '../options.js';
import { Kernels, Payback } from '../wasm/choice.js';
import { fitsInMemory, writeRoutine } from '../wasm/routine.js';
import { exactTapes, fitsIn, type NodeTapes } from './node-tapes.js';

/** The rows that are run one by one, to learn how long a row takes. */
const SAMPLE_ROWS = 8;

export class Tiers {
  #rowsSeen = 0;
  #sampledRows = 0;
  #sampledWork = 0;
  readonly #size: number;
  readonly #payback: Payback | undefined;
  readonly #kernels = new Kernels((screens) => writeRoutine(this.graph, this.#tapes(screens)));
  readonly #loops = new Map<boolean, GraphLoop | undefined>();

  constructor(
    private readonly graph: Graph,
    private readonly screening: NodeTapes,
    private readonly generate: JsEngineOptions['generate'],
  ) {
    const tapes = graph.nodes.map(({ tape }) => tape);
    this.#size = tapes.reduce((sum, { instructions }) => sum + instructions.length, 1);
    this.#payback = isNumericGraph(graph) && fitsInMemory(graph) ? new Payback(tapes, generate) : undefined;
  }

  get needsSample(): boolean {
    return this.generate === undefined && this.#sampledRows < SAMPLE_ROWS;
  }

  /** `work` is how many instructions the row has run. */
  noteSample(work: number): void {
    this.#sampledRows++;
    this.#sampledWork += work;
  }

  ladderFor(job: GraphJob): Ladder {
    // A row that has called one of the caller's functions cannot be run again.
    if (this.generate === 'never' || this.graph.calls.length > 0) return new Ladder([]);
    this.#rowsSeen += job.rows;
    const passes = Math.max(this.#sampledWork / (SAMPLE_ROWS * this.#size), 1);
    const usesVectors = this.#payback?.isReachedBy(job, passes);
    if (this.generate === undefined && this.#rowsSeen * passes < ROWS_THAT_PAY) return new Ladder([]);
    return new Ladder([
      ...(usesVectors ? this.#kernels.rungsFor(job, this.generate === 'webassembly') : []),
      this.#loopRung(job, true, 1 / 16),
      this.#loopRung(job, false, 1 / 2),
    ]);
  }

  #tapes(screens: boolean): NodeTapes {
    return screens ? this.screening : exactTapes(this.graph);
  }

  #loopRung(job: GraphJob, screens: boolean, tolerance: number): Rung {
    const make: Rung['make'] = () => {
      if (!this.#loops.has(screens)) {
        const tapes = this.#tapes(screens);
        const fits = fitsIn(this.graph, tapes, LONGEST_GENERATED);
        this.#loops.set(screens, fits ? generateGraphLoop(this.graph, tapes) : undefined);
      }
      const loop = this.#loops.get(screens);
      return loop && ((from, to, fuel) => loop(job, from, to, fuel.steps));
    };
    return { make, tolerance };
  }
}
