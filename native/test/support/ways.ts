/** Every way in which this machine can run a tape natively. None without the addon. */
import { nativeStatus } from '@formula77/native';

export const status = nativeStatus();

const all = ['baseline', 'avx2', 'avx512'];
export const isas = status.available ? all.slice(0, all.indexOf(status.isa) + 1) : [];
export const generatingIsas = isas.slice(1);

export const ways = [
  ...isas.map((isa) => ({ isa, generate: 'never' })),
  ...generatingIsas.map((isa) => ({ isa, generate: 'always' })),
];
