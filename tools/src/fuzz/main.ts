/** The command `npm run fuzz`. */
import { readNumbers } from '../flags.js';
import { checkLimits } from './limits.js';
import { fuzzTexts } from './texts.js';

const usage = `Usage: npm run fuzz -- [OPTION...]
       npm run fuzz -- limits

Feeds mangled formulas, routines and modules, in each dialect and form, to the preprocessor, the parsers and the
printer, check, explain, compile, evaluate and batch. Each must give a result or a FormulaError, the same on both backends.

  --seconds N   for how long (60)
  --seed N      the first trial's seed (1)
  --trials N    the most trials. With --seed N --trials 1, one failure is shown again

"limits" checks instead that input past each limit is refused within a second under a memory cap, and that time
and memory are linear at ten times the usual size.`;

const { numbers, mode } = readNumbers(usage, { seconds: 60, seed: 1, trials: Infinity }, ['limits']);
const isWell = mode === 'limits' ? checkLimits() : fuzzTexts(numbers.seed, numbers.seconds, numbers.trials);
process.exitCode = isWell ? 0 : 1;
