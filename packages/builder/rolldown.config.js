/**
 * As for any package, but it also makes the module `./snippets.js`: src/runtime and all that it reaches, as the
 * minified text of each top-level declaration. A built module is given those that it needs.
 */
import { rolldown } from 'rolldown';
import { minifySync, parseSync, Visitor } from 'rolldown/utils';
import common from '../../rolldown.config.js';

const SNIPPETS = '\0snippets';

/** The names in a minified declaration, apart from those of properties. Its own variables are mere letters. */
function mentions(text) {
  const names = new Set();
  const properties = new Set();
  new Visitor({
    MemberExpression: (node) => node.computed || properties.add(node.property),
    Property: (node) => node.computed || node.shorthand || properties.add(node.key),
    Identifier: (node) => properties.has(node) || names.add(node.name),
  }).visit(parseSync('snippet.js', text).program);
  return [...names];
}

function minified(text) {
  const options = { module: false, mangle: { toplevel: false }, compress: { target: 'es2022' } };
  return minifySync('snippet.js', text, options).code.trim();
}

async function snippetsModule() {
  const bundle = await rolldown({
    input: './src/runtime/index.ts',
    platform: 'neutral',
    optimization: { inlineConst: { mode: 'all' } },
  });
  const [{ code }] = (await bundle.generate({ topLevelVar: false, minifyInternalExports: false })).output;
  const statements = parseSync('runtime.js', code).program.body;
  const { specifiers } = statements.pop();
  const names = statements.map((node) => (node.id ?? node.declarations[0].id).name);
  const snippets = statements.map((node, at) => {
    const text = minified(code.slice(node.start, node.end));
    const places = mentions(text).map((name) => names.indexOf(name));
    return { text, needs: places.filter((place) => place >= 0 && place !== at) };
  });
  const exported = specifiers.map(({ exported, local }) => [
    exported.name,
    { name: local.name, snippet: names.indexOf(local.name) },
  ]);
  return `export const snippets = ${JSON.stringify(snippets)};
    export const runtime = new Map(${JSON.stringify(exported)});`;
}

export default {
  ...common,
  plugins: [
    {
      name: 'snippets',
      resolveId: (name) => (name === './snippets.js' ? SNIPPETS : undefined),
      load: (id) => (id === SNIPPETS ? snippetsModule() : undefined),
    },
  ],
};
