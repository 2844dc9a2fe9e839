/** Finds what a Linux addon needs of the system beyond what Node's own builds do. */
import { execFileSync } from 'node:child_process';
import { globSync } from 'tinyglobby';

/** The newest symbol versions of RHEL 8, on which Node is built: glibc 2.28 and GCC 8's libraries. */
const NEWEST = new Map([
  ['GLIBC', '2.28'],
  ['GLIBCXX', '3.4.25'],
  ['CXXABI', '1.3.11'],
  ['GCC', '7.0.0'],
]);

function isAllowed(need: string): boolean {
  const [, library, version] = /^([A-Z]+)_([\d.]+)$/.exec(need) ?? [];
  const newest = NEWEST.get(library);
  return newest !== undefined && version.localeCompare(newest, 'en', { numeric: true }) <= 0;
}

/** `report` is what `readelf --dynamic --version-info` prints. A search path counts: it names the builder's folders. */
export function excessNeeds(report: string): string[] {
  const versions = [...report.matchAll(/Name: (\S+) +Flags:/g)].map(([, name]) => name);
  const searchPaths = report.match(/(?<=Library r(un)?path: )\[.*\]/g) ?? [];
  return [...versions.filter((need) => !isAllowed(need)), ...searchPaths];
}

/** A line for each addon for glibc in the folder that needs too much. */
export function excessNeedsIn(prebuilds: string): string[] {
  const addons = globSync('linux-*/formula77.node', { cwd: prebuilds, ignore: '*-musl/*', absolute: true });
  return addons.flatMap((addon) => {
    const options = { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } } as const;
    const excess = excessNeeds(execFileSync('readelf', ['--dynamic', '--version-info', addon], options));
    return excess.length === 0 ? [] : [`${addon} needs more than Node does: ${excess.join(', ')}`];
  });
}
