import type { Job } from '@formula77/tape';
import type { FaultLog } from './fault-log.js';

/**
 * Runs a tape on a job's rows from `from` up to `to`. It stops at a row that the tape doubts, having written
 * nothing of it, and gives that row, or else `to`. A row's inputs are all read before its outputs are written.
 */
export type Runner = (job: Job, from: number, to: number, log: FaultLog) => number;
