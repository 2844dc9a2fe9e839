import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { inject } from 'vitest';
import { fromRoot } from '../../dist/paths.js';
import { dependencyNames, layers } from '../../dist/release/layers.js';
import { bundleTarball, layerTarball } from '../../dist/release/tarballs.js';

const scratch = inject('scratch');

export const bundle = bundleTarball(scratch);
export const tarballOf = (layer) => layerTarball(scratch, layer);
/** The layer, those below it, and any other that it names. */
export const tarballsUpTo = (layer) =>
  layers
    .filter((each, at) => at <= layers.indexOf(layer) || dependencyNames(layer).includes(each.manifest.name))
    .map(tarballOf);

/** A user's environment: nothing from the npm script that runs these tests, and no path into the checkout. */
function userEnvironment() {
  const inherited =
    /^(npm_(package|lifecycle|config_(local_prefix|user_agent))|NODE_PATH|NODE_ENV|FORMULA77_)/;
  const variables = Object.entries(process.env).filter(([name]) => !inherited.test(name));
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.startsWith(fromRoot()));
  return { ...Object.fromEntries(variables), PATH: path.join(delimiter) };
}

/** An empty project outside the checkout. */
export class Project {
  folder = mkdtempSync(join(scratch, 'project-'));

  constructor() {
    this.write('package.json', '{ "name": "user", "private": true, "type": "module" }');
  }

  path(...parts) {
    return join(this.folder, ...parts);
  }

  write(name, content) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  async attempt(program, args, variables = {}) {
    const env = { ...userEnvironment(), ...variables };
    const child = spawn(program, args, { cwd: this.folder, env, stdio: ['ignore', 'pipe', 'pipe'] });
    const exit = new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
    const [status, stdout, stderr] = await Promise.all([exit, text(child.stdout), text(child.stderr)]);
    return { status, stdout, stderr };
  }

  /** The standard output of a program that must succeed. */
  async run(program, args, variables = {}) {
    const { status, stdout, stderr } = await this.attempt(program, args, variables);
    if (status !== 0)
      throw new Error(`${program} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
    return stdout;
  }

  install(args, variables = {}) {
    return this.run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...args], variables);
  }
}
