/**
 * Stages the library, the addon and the command as one package without dependencies.
 *
 * The facade lies at the top and all that it or the command needs under lib/. Files are copied as they are,
 * but for imports of other packages, which become relative paths. So a user runs the modules that were
 * tested, and no package manager has to understand the arrangement.
 */
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolve } from 'import-meta-resolve';
import { globSync } from 'tinyglobby';
import { fromRoot } from '../paths.js';
import {
  command,
  dependencyNames,
  facade,
  layers,
  type Manifest,
  type Package,
  readPackage,
} from './layers.js';
import { stageManual } from './manual.js';

/** A package, and the folder that its copy goes to. */
interface Member extends Package {
  readonly copy: string;
}

const INSTALLING_FIELDS = ['dependencies', 'devDependencies', 'scripts', 'files'];

/** Of a package that holds the same program several times over, the builds that are not for Node. */
const OTHER_BUILDS = new Map([['parquet-wasm', ['bundler/**', 'esm/**']]]);

export function stageBundle(destination: string): void {
  rmSync(destination, { recursive: true, force: true });
  const members = collect(destination);
  for (const member of members) copyMember(member, members);
  cpSync(join(facade.folder, 'README.md'), join(destination, 'README.md'));
  stageManual(destination);
  cpSync(fromRoot('LICENSE'), join(destination, 'LICENSE'));
  writeFileSync(join(destination, 'THIRD-PARTY.md'), notices(members, destination));
  writeManifest(destination, bundleManifest());
}

/** The command and everything that it depends on. */
function collect(destination: string): Member[] {
  const members = new Map<string, Member>([[facade.folder, { ...facade, copy: destination }]]);
  const add = (found: Package): void => {
    const { name, version } = found.manifest;
    const copy = join(destination, 'lib', isOurs(found) ? name : `${name}@${version}`);
    if (!members.has(found.folder)) members.set(found.folder, { ...found, copy });
  };
  add(command);
  for (const member of members.values()) {
    for (const name of dependencyNames(member)) add(findDependency(member, name));
  }
  return [...members.values()];
}

function findDependency({ folder, manifest }: Package, name: string): Package {
  const places = createRequire(join(folder, 'package.json')).resolve.paths(name) ?? [];
  const found = places.map((place) => join(place, name)).find((path) => existsSync(path));
  if (found === undefined) throw new Error(`${manifest.name} needs ${name}, which is not installed`);
  return readPackage(realpathSync(found));
}

function isOurs({ folder }: Package): boolean {
  return layers.some((layer) => layer.folder === folder);
}

function copyMember(member: Member, members: readonly Member[]): void {
  // Other people's packages are copied with all their files, and so keep their licences.
  const patterns = isOurs(member) ? member.manifest.files : undefined;
  const ignore = ['node_modules/**', ...(OTHER_BUILDS.get(member.manifest.name) ?? [])];
  for (const file of globSync(patterns ?? '**', { cwd: member.folder, ignore })) {
    cpSync(join(member.folder, file), join(member.copy, file));
    if (/\.([cm]?js|d\.ts)$/.test(file)) relink(file, member, members);
  }
  // Nothing installs the copy, or imports it by name.
  writeManifest(member.copy, without(member.manifest, 'exports', ...INSTALLING_FIELDS));
}

const IMPORT = /\b(from |import |import\(|require\()(['"])((@[\w.-]+\/)?[\w.-]+)([\w./-]*)\2/g;

function relink(file: string, member: Member, members: readonly Member[]): void {
  const [original, copy] = [join(member.folder, file), join(member.copy, file)];
  const dependencies = dependencyNames(member);
  const text = readFileSync(copy, 'utf8').replace(IMPORT, (whole, keyword, quote, name, _scope, subpath) => {
    if (!dependencies.includes(name)) return whole;
    const target =
      keyword === 'require('
        ? createRequire(original).resolve(name + subpath)
        : fileURLToPath(resolve(name + subpath, pathToFileURL(original).href));
    return keyword + quote + specifier(dirname(copy), copyOf(target, members)) + quote;
  });
  writeFileSync(copy, text);
}

function copyOf(file: string, members: readonly Member[]): string {
  const owner = members.find(({ folder }) => file.startsWith(folder + sep));
  if (!owner) throw new Error(`${file} is in none of the bundled packages`);
  return join(owner.copy, relative(owner.folder, file));
}

function specifier(from: string, to: string): string {
  const path = relative(from, to).replaceAll(sep, '/');
  return path.startsWith('../') ? path : `./${path}`;
}

function bundleManifest(): object {
  return {
    ...without(facade.manifest, ...INSTALLING_FIELDS),
    bin: { formula77: `lib/${command.manifest.name}/${command.manifest.bin?.formula77}` },
    files: [...(facade.manifest.files ?? []), 'lib', 'THIRD-PARTY.md'],
  };
}

function without(manifest: Manifest, ...fields: string[]): object {
  return Object.fromEntries(Object.entries(manifest).filter(([field]) => !fields.includes(field)));
}

function writeManifest(folder: string, manifest: object): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
}

function notices(members: readonly Member[], destination: string): string {
  const row = ({ manifest, copy }: Member): string => {
    // Where a package publishes no licence text, its manifest is all that declares one.
    const [statement = 'package.json'] = globSync('licen[cs]e*', { cwd: copy, caseSensitiveMatch: false });
    return `| ${manifest.name} | ${manifest.license} | ${specifier(destination, join(copy, statement))} |`;
  };
  return [
    '# Third-party code',
    '',
    'The command uses these packages. Each is included unchanged, with its own notices.',
    '',
    '| Package | Licence | Stated in |',
    '|---|---|---|',
    ...members.filter((member) => !isOurs(member)).map(row),
    '',
  ].join('\n');
}
