/** Every way in which this machine can run a tape natively. None without the addon. */
import { type Isa, nativeStatus, type Settings } from '@formula77/native';

const RISING: Isa[] = ['baseline', 'avx2', 'avx512'];

/** Kernels on each instruction set, then generated code on each that has any. */
export function waysUpTo(best: Isa): Settings[] {
  const isas = RISING.slice(0, RISING.indexOf(best) + 1);
  return [
    ...isas.map((isa): Settings => ({ isa, generate: 'never' })),
    ...isas.slice(1).map((isa): Settings => ({ isa, generate: 'always' })),
  ];
}

export const status = nativeStatus();

export const ways = status.available ? waysUpTo(status.isa) : [];

export const generatingWays = ways.filter(({ generate }) => generate === 'always');
