/** Whether the addon works here. It is loaded when first asked for. */

import { type Addon, loadAddon } from './load.js';
import { usableProcessors } from './processors.js';
import { type Isa, isas, placeOf } from './settings.js';

export type NativeStatus =
  | { readonly available: true; readonly isa: Isa; readonly threads: number }
  | { readonly available: false; readonly reason: string };

export interface Runtime {
  readonly addon: Addon;
  readonly isa: Isa;
  readonly threads: number;
}

let outcome: Runtime | Error | undefined;

function start(): Runtime | Error {
  try {
    const addon = loadAddon();
    const highest = placeOf<string>(
      'the variable FORMULA77_ISA',
      isas,
      process.env.FORMULA77_ISA || 'avx512',
    );
    return { addon, isa: isas[Math.min(addon.bestIsa, highest)], threads: usableProcessors() };
  } catch (error) {
    return error as Error;
  }
}

export function requireRuntime(): Runtime {
  outcome ??= start();
  if (outcome instanceof Error) throw new Error(outcome.message);
  return outcome;
}

/** Never throws. */
export function nativeStatus(): NativeStatus {
  outcome ??= start();
  if (outcome instanceof Error) return { available: false, reason: outcome.message };
  return { available: true, isa: outcome.isa, threads: outcome.threads };
}
