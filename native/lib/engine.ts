import { type Engine, type Job, screen, type Tally, type Tape } from '@formula77/tape';
import { encode } from './encode.js';
import { Program } from './program.js';
import type { Settings } from './settings.js';
import { requireRuntime } from './status.js';

/** Runs one tape over whole columns. A malformed tape or job is a TypeError. */
export class NativeEngine implements Engine {
  readonly #program: Program;

  /** Takes an exact tape with no `hostOnly` opcode. Throws where `nativeStatus()` is not available. */
  constructor(tape: Tape, settings: Settings = {}) {
    const { addon } = requireRuntime();
    const exact = encode(tape);
    // Screening trusts its tape.
    addon.checkTape(exact);
    const screening = encode(screen(tape, { readsFlags: true }));
    this.#program = new Program(settings, exact.length + screening.length, (choices) =>
      addon.create(exact, screening, ...choices),
    );
  }

  /** Whether it has turned its tape into machine code yet. */
  get hasGeneratedCode(): boolean {
    return this.#program.hasGeneratedCode;
  }

  run(job: Job): Tally[] {
    return this.#program.run(job);
  }

  /**
   * As `run`, off the event loop. It copies the inputs at the call and writes the outputs at the end, so it
   * takes as much memory again as the job. It rejects if an output has been transferred or shrunk by then.
   */
  runAsync(job: Job): Promise<Tally[]> {
    return this.#program.runAsync(job);
  }
}
