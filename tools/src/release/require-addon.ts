/** The `prepack` script of native/: a tarball without the addon would be slow in silence. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { platformName } from '../../../native/platform.js';

const addon = join('prebuilds', platformName(), 'formula77.node');
if (!existsSync(addon)) {
  console.error(`Not packing: ${addon} is missing. Install a C++ compiler and run "npm run build".`);
  process.exitCode = 1;
}
