/** Every way in which this machine can run a tape natively. None without the addon. */
import { type Isa, nativeStatus, type Settings } from '@formula77/native';

export const status = nativeStatus();

const rising: Isa[] = ['baseline', 'avx2', 'avx512'];
const isas = status.available ? rising.slice(0, rising.indexOf(status.isa) + 1) : [];

export const generatingWays = isas.slice(1).map((isa): Settings => ({ isa, generate: 'always' }));

export const ways = [...isas.map((isa): Settings => ({ isa, generate: 'never' })), ...generatingWays];
