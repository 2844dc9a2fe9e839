/** Picks the quick ways to run a graph's rows, from how much work it has been given. */
import { type Graph, type GraphJob, isNumericGraph } from '@formula77/tape/internal';
import { type JsEngineOptions, ROWS_THAT_PAY } from '../engine.js';
import { type GraphLoop, generateGraphLoop } from '../generate/whole-graph.js';
import { LONGEST_GENERATED } from '../generate/writer.js';
import { Ladder, type Rung } from '../ladder.js';
import { Kernels, suitsVectors, webAssemblyPays } from '../wasm/choice.js';
import { writeRoutine } from '../wasm/routine.js';
import { exactTapes, fitsIn, type NodeTapes } from './node-tapes.js';

/** The rows that are run one by one, to learn how long a row takes. */
const SAMPLE_ROWS = 8;

/** A loop is a small part of its routine, so a row counts as one more for each so many steps. */
const STEPS_PER_WEIGHT = 2;

/** In a larger graph the rows of a strip seldom keep together, and compiling takes long. */
const LARGEST_IN_VECTORS = 4000;
const MOST_ELEMENTS_IN_VECTORS = 2 ** 16;

export class Tiers {
  #rowsSeen = 0;
  #sampledRows = 0;
  #sampledSteps = 0;
  #kernels: Kernels | false | undefined;
  readonly #loops = new Map<boolean, GraphLoop | undefined>();

  constructor(
    private readonly graph: Graph,
    private readonly screening: NodeTapes,
    private readonly generate: JsEngineOptions['generate'],
  ) {}

  get needsSample(): boolean {
    return this.generate === undefined && this.#sampledRows < SAMPLE_ROWS;
  }

  noteSample(steps: number): void {
    this.#sampledRows++;
    this.#sampledSteps += steps;
  }

  ladderFor(job: GraphJob): Ladder {
    this.#rowsSeen += job.rows;
    // A row that has called one of the caller's functions cannot be run again.
    if (this.generate === 'never' || this.graph.calls.length > 0) return new Ladder([]);
    const weight = 1 + this.#sampledSteps / (STEPS_PER_WEIGHT * Math.max(this.#sampledRows, 1));
    if (this.generate === undefined && this.#rowsSeen * weight < ROWS_THAT_PAY) return new Ladder([]);
    const isForced = this.generate === 'webassembly';
    const wantsVectors =
      this.generate === undefined ? webAssemblyPays(job, this.#rowsSeen, weight) : isForced;
    const kernels = wantsVectors && this.#kernelsIfFit();
    const inJavaScript = [this.#loopRung(job, true, 1 / 16), this.#loopRung(job, false, 1 / 2)];
    return new Ladder([...(kernels ? kernels.rungsFor(job, isForced) : []), ...inJavaScript]);
  }

  #tapes(screens: boolean): NodeTapes {
    return screens ? this.screening : exactTapes(this.graph);
  }

  #kernelsIfFit(): Kernels | false {
    const { graph } = this;
    this.#kernels ??=
      isNumericGraph(graph) &&
      graph.arrays.reduce((sum, { size }) => sum + size, 0) <= MOST_ELEMENTS_IN_VECTORS &&
      fitsIn(graph, this.screening, LARGEST_IN_VECTORS) &&
      (this.generate === 'webassembly' || suitsVectors(graph.nodes.map(({ tape }) => tape))) &&
      new Kernels((screens) => writeRoutine(graph, this.#tapes(screens)));
    return this.#kernels;
  }

  #loopRung(job: GraphJob, screens: boolean, tolerance: number): Rung {
    const make: Rung['make'] = () => {
      if (!this.#loops.has(screens)) {
        const tapes = this.#tapes(screens);
        const fits = fitsIn(this.graph, tapes, LONGEST_GENERATED);
        this.#loops.set(screens, fits ? generateGraphLoop(this.graph, tapes) : undefined);
      }
      const loop = this.#loops.get(screens);
      return loop && ((from, to, fuel) => loop(job, from, to, fuel));
    };
    return { make, tolerance };
  }
}
