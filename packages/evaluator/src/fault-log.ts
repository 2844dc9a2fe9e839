/** Collects the faults of one job. */
import { faultCodes } from '@formula77/operations';
import { type Check, Tallies } from '@formula77/tape';

export class FaultLog {
  readonly tallies = new Tallies();

  constructor(
    private readonly checks: readonly Check[],
    private readonly status: Uint8Array | undefined,
  ) {
    status?.fill(0);
  }

  /** A row's checks must come in their order. */
  fail(check: number, row: number): void {
    this.tallies.add(check, 1, row);
    if (this.status?.[row] === 0) this.status[row] = faultCodes.indexOf(this.checks[check].code);
  }
}
