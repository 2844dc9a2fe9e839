/** Both we and gfortran held to AVX2, as on most laptops. */
import { nativeStatus } from 'formula77';
import { callInChild } from '../child.js';
import { formula77, ratios, runHeats, type Settings } from '../heat.js';
import { gfortranFlags, gfortranLoop } from '../peers/gfortran.js';
import { format, geometricMean, type Report } from '../report.js';

export function avx2(settings: Settings): Report {
  return callInChild(import.meta.url, 'measureAvx2', settings, { FORMULA77_ISA: 'avx2' });
}

export async function measureAvx2(settings: Settings): Promise<Report> {
  const status = nativeStatus();
  if (!status.available || status.isa !== 'avx2') {
    return { tables: [], targets: [], notes: ['This processor has no AVX2.'] };
  }
  const entrants = { ours: formula77('native'), gfortran: gfortranLoop(gfortranFlags.avx2) };
  const { timed, notes } = await runHeats(entrants, settings);
  const rows = timed.map(({ name, ns }) => [
    name,
    ...[ns.ours, ns.gfortran, ns.ours / ns.gfortran].map(format),
  ]);
  const mean = geometricMean(ratios(timed, 'ours', 'gfortran'));
  const table = {
    caption: 'Nanoseconds per row, on one thread, with AVX2.',
    columns: ['Workload', 'formula77', 'gfortran -O3', 'Time over -O3'],
    rows: [...rows, ['Geometric mean', '', '', format(mean.value)]],
  };
  return { tables: [table], targets: [], notes };
}
