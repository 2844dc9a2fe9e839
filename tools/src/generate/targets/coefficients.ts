/** The constants, tables and polynomials of the elementary functions. The target `functions` reads them. */
import { complex } from '../coefficients/complex.js';
import { erf } from '../coefficients/erf.js';
import { exponential } from '../coefficients/exponential.js';
import { gamma } from '../coefficients/gamma.js';
import { logarithm } from '../coefficients/logarithm.js';
import { quickHeader } from '../coefficients/quick.js';
import { angles, arcs, degrees, trigonometric } from '../coefficients/trigonometric.js';
import type { GeneratedFile } from '../main.js';

const FAMILIES = { exponential, logarithm, angles, trigonometric, arcs, complex, degrees, erf, gamma };

const NOTICE = `// Generated from tools/src/generate/coefficients by "npm run generate". Do not edit.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: C++ is generated from these digits`;

const IMPORTS = {
  '../instructions.js': ['mulAdd', 'tableIndex'],
  '../real/pair.js': ['hornerStep', 'type Pair'],
};

function importsFor(body: string): string {
  const lines = Object.entries(IMPORTS).flatMap(([module, names]) => {
    const used = names.filter((name) => body.includes(name.replace('type ', '')));
    return used.length > 0 ? [`import { ${used.join(', ')} } from '${module}';\n`] : [];
  });
  return lines.length > 0 ? `\n${lines.join('')}` : '';
}

export function generate(): GeneratedFile[] {
  const modules = Object.entries(FAMILIES).map(([name, family]) => {
    const body = family().join('\n\n');
    return {
      path: `packages/elementary/src/coefficients/${name}.ts`,
      text: `${NOTICE}\n${importsFor(body)}\n${body}\n`,
    };
  });
  return [...modules, { path: 'native/src/math/generated/quick.h', text: quickHeader() }];
}
