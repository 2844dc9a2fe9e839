/** Races the native engine against gfortran on this processor's instruction set, and on AVX2 where it has more. */
import { nativeStatus } from 'formula77';
import { callInChild } from './child.js';
import { formula77, runHeats, type Settings, type Timed } from './heat.js';
import { fastestGfortran } from './peers/gfortran.js';
import { format, type Table } from './report.js';

const labels = { baseline: 'baseline', avx2: 'AVX2', avx512: 'AVX-512' };
export type InstructionSet = keyof typeof labels;
export const labelOf = (isa: InstructionSet): string => labels[isa];

/** The one in use comes first. Most processors have AVX2 and no more, so that is timed too. */
export function instructionSets({ quick }: Settings): InstructionSet[] {
  const status = nativeStatus();
  const isa = status.available ? (status.isa as InstructionSet) : 'baseline';
  return isa === 'avx512' && !quick ? [isa, 'avx2'] : [isa];
}

export interface Duel {
  readonly isa: InstructionSet;
  readonly timed: readonly Timed<'ours' | 'gfortran'>[];
  readonly notes: readonly string[];
}

export function duel(settings: Settings): Promise<Omit<Duel, 'isa'>> {
  return runHeats({ ours: formula77('native'), gfortran: fastestGfortran }, settings);
}

/** Each runs in a process of its own, since the instruction set is chosen at start-up. */
export function duels(settings: Settings): Duel[] {
  return instructionSets(settings).map((isa) => ({
    isa,
    ...callInChild<Omit<Duel, 'isa'>>(import.meta.url, 'duel', settings, { FORMULA77_ISA: isa }),
  }));
}

export function duelTable(heading: string, all: readonly Duel[]): Table {
  const cells = ({ ns }: Duel['timed'][number]) => [ns.ours, ns.gfortran, ns.ours / ns.gfortran].map(format);
  return {
    caption: 'Nanoseconds per row, on one thread.',
    columns: [heading, ...all.flatMap(({ isa }) => [labelOf(isa), 'gfortran', 'Ratio'])],
    rows: all[0].timed.map(({ name }, at) => [name, ...all.flatMap(({ timed }) => cells(timed[at]))]),
  };
}
