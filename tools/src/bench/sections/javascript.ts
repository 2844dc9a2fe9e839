/** The JavaScript backend's batches, beside hand-written loops and mathjs. */
import { formula77, ratios, runHeats, type Settings } from '../heat.js';
import { javascriptLoop } from '../peers/javascript.js';
import { mathjs } from '../peers/mathjs.js';
import { atLeast, atMost, format, type Report } from '../report.js';

export async function javascript(settings: Settings): Promise<Report> {
  const entrants = {
    ours: formula77('js'),
    fround: javascriptLoop('Math.fround'),
    plain: javascriptLoop('plain'),
    mathjs: mathjs('once'),
  };
  const { timed, notes } = await runHeats(entrants, settings);
  const table = {
    caption: 'Nanoseconds per row, without the addon.',
    columns: ['Workload', 'formula77', 'Math.fround loop', 'Plain loop', 'mathjs'],
    rows: timed.map(({ name, ns }) => [name, ...[ns.ours, ns.fround, ns.plain, ns.mathjs].map(format)]),
  };
  const targets = [
    atMost(
      'JavaScript: time over a Math.fround loop, each arithmetic workload',
      1.2,
      ratios(timed, 'ours', 'fround', 'arithmetic'),
    ),
    atLeast(
      'JavaScript: speed over mathjs, each arithmetic workload',
      30,
      ratios(timed, 'mathjs', 'ours', 'arithmetic'),
    ),
    atMost(
      'JavaScript: time over a plain loop, each functions workload',
      3,
      ratios(timed, 'ours', 'plain', 'functions'),
    ),
  ];
  return { tables: [table], targets, notes };
}
