/** The constants, tables and polynomials of the elementary functions. The target `functions` reads them. */
import { complex } from '../coefficients/complex.js';
import { exponential } from '../coefficients/exponential.js';
import { logarithm } from '../coefficients/logarithm.js';
import { angles, arcs, trigonometric } from '../coefficients/trigonometric.js';
import type { GeneratedFile } from '../main.js';

const FAMILIES = { exponential, logarithm, angles, trigonometric, arcs, complex };

const NOTICE = `// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits`;

export function generate(): GeneratedFile[] {
  return Object.entries(FAMILIES).map(([name, family]) => {
    const body = family().join('\n\n');
    const imports = body.includes('mulAdd(') ? "import { mulAdd } from '../instructions.js';\n\n" : '';
    return { path: `packages/math/src/coefficients/${name}.ts`, text: `${NOTICE}\n\n${imports}${body}\n` };
  });
}
