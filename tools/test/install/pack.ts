import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packAll } from '../../dist/release/tarballs.js';

/** Packs once for all the tests, into a folder outside the checkout where they also make their projects. */
export default function setup({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'formula77-install-')));
  packAll(scratch);
  provide('scratch', scratch);
  return () => rmSync(scratch, { recursive: true });
}
