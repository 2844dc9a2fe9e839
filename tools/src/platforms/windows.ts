/** `npm run windows`: builds the engine as a Windows program, and holds it under Wine to this machine's JavaScript. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { interpret } from '../native/agreement.js';
import { buildDriver } from '../native/build.js';
import { drive, trialFile } from '../native/drive.js';
import { requirePrograms } from './programs.js';

const COMPILER = 'x86_64-w64-mingw32-g++-posix';
const TRIALS = 300;
const CALLERS = 2;

requirePrograms([COMPILER, 'wine'], 'On Debian, install g++-mingw-w64-x86-64-posix, wine and wine64.');
const driver = await buildDriver('windows', {
  compiler: COMPILER,
  arch: 'x64',
  // GCC cannot align Windows' stack for AVX registers, yet spills them as if it had (GCC bug 54412).
  flags: ['-O2', '-static', '-Wa,-muse-unaligned-vector-move'],
  suffix: '.exe',
});
// Wine's folder links to the root of the disk, so it stays out of the checkout, where tools would follow the link.
const prefix = mkdtempSync(join(tmpdir(), 'formula77-wine-'));
// The overrides keep Wine from offering to download .NET and a browser.
Object.assign(process.env, { WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' });
try {
  await drive(['wine', driver, 'compare', String(CALLERS)], trialFile(TRIALS, interpret));
} finally {
  // The server outlives the program by a moment, and writes there as it ends.
  spawnSync('wineserver', ['--wait']);
  rmSync(prefix, { recursive: true });
}
