/** Runs the programs that set-up needs, and shows their output only where they fail. */
import { spawn } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const toolchain = join(root, '.toolchain');

export class StepFailed extends Error {}

/** @param {string} text */
export function say(text) {
  process.stderr.write(`set-up: ${text}\n`);
}

/** npm hands its own flags to scripts, and these would make a nested install go elsewhere or do too little. */
const INHERITED_FLAGS = /^npm_config_(global|location|dry_run|omit|production|package_lock_only)$/i;

function environment() {
  const inherited = Object.entries(process.env).filter(([name]) => !INHERITED_FLAGS.test(name));
  return {
    ...Object.fromEntries(inherited),
    PATH: [join(toolchain, 'node_modules', '.bin'), process.env.PATH].join(delimiter),
    TURBO_TELEMETRY_DISABLED: '1',
    npm_config_update_notifier: 'false',
  };
}

/**
 * Runs a command line with the pinned pnpm on PATH. A shell finds the `.cmd` files of Windows too.
 * @param {string} command
 * @param {string} [cwd]
 * @returns {Promise<void>}
 */
export function run(command, cwd = root) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, { cwd, env: environment(), shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => {
        output += text;
      });
    }
    child.on('error', reject).on('close', (status) => {
      if (status === 0) resolve();
      else reject(new StepFailed(`"${command}" failed:\n${output.trimEnd()}`));
    });
  });
}
