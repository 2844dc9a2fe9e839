/** Calls an exported function in a new process: for a setting that is read at start-up, or for a clean heap. */
import { execFileSync } from 'node:child_process';

/** The argument and the result travel as JSON, in which NaN becomes null. So a null comes back as NaN. */
export function callInChild<Result>(module: string, name: string, argument: unknown, variables = {}): Result {
  const script = `
    import { readFileSync } from 'node:fs';
    import { ${name} } from ${JSON.stringify(module)};
    console.log(JSON.stringify(await ${name}(JSON.parse(readFileSync(0, 'utf8')))));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script], {
    input: JSON.stringify(argument),
    env: { ...process.env, ...variables },
    stdio: ['pipe', 'pipe', 'inherit'],
    encoding: 'utf8',
  });
  return JSON.parse(output, (_, value) => value ?? Number.NaN);
}
