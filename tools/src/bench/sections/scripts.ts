/** Formulas without the addon, beside what a JavaScript program would use: a hand-written loop, or mathjs. */
import { formula77, onFormulas, ratios, runHeats, type Settings } from '../heat.js';
import { javascriptLoop } from '../peers/javascript.js';
import { mathjs } from '../peers/mathjs.js';
import { format, type Report } from '../report.js';

export async function scripts(settings: Settings): Promise<Report> {
  const entrants = {
    ours: formula77('js'),
    fround: javascriptLoop('Math.fround'),
    plain: javascriptLoop('plain'),
    mathjs: mathjs('once'),
  };
  const { timed, notes } = await runHeats(entrants, onFormulas(settings));
  const table = {
    caption: 'Nanoseconds per row, without the addon.',
    columns: ['Formula', 'formula77', 'Math.fround loop', 'Plain loop', 'mathjs'],
    rows: timed.map(({ name, ns }) => [name, ...[ns.ours, ns.fround, ns.plain, ns.mathjs].map(format)]),
  };
  const measures = [
    { title: 'No addon: time over a JavaScript loop', figures: ratios(timed, 'ours', 'plain') },
    { title: 'No addon: speed over mathjs', figures: ratios(timed, 'mathjs', 'ours') },
  ];
  return { tables: [table], measures, notes };
}
