import { parseArgs } from 'node:util';

/**
 * Reads a command line whose flags all take a whole number, and that may name one of `modes`. Ends the process
 * with the usage on `--help` or a wrong call.
 */
export function readNumbers<Flag extends string>(
  usage: string,
  defaults: Readonly<Record<Flag, number>>,
  modes: readonly string[] = [],
): { numbers: Record<Flag, number>; mode: string | undefined } {
  const flags = Object.keys(defaults) as Flag[];
  try {
    const options = Object.fromEntries(flags.map((flag) => [flag, { type: 'string' as const }]));
    const { values, positionals } = parseArgs({
      options: { ...options, help: { type: 'boolean' } },
      allowPositionals: true,
    });
    if (values.help) {
      console.log(usage);
      process.exit(0);
    }
    const unknown = positionals.find((word, index) => index > 0 || !modes.includes(word));
    if (unknown !== undefined) throw new Error(`Unexpected argument "${unknown}".`);
    const numbers: Record<Flag, number> = { ...defaults };
    for (const [flag, text] of Object.entries(values)) {
      if (!/^[1-9]\d*$/.test(String(text))) throw new Error(`--${flag} takes a whole number above zero.`);
      numbers[flag as Flag] = Number(text);
    }
    return { numbers, mode: positionals[0] };
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${usage}`);
    process.exit(2);
  }
}
