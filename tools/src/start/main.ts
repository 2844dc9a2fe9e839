/** `npm start`: shows the library at work. `npm start -- ARGS` is `formula77 ARGS`. */
import { pathToFileURL } from 'node:url';
import { fromRoot } from '../paths.js';

if (process.argv.length > 2) {
  // npm runs scripts in the repository's root, but a user's paths start from where they typed them.
  process.chdir(process.env.INIT_CWD ?? '.');
  await import(pathToFileURL(fromRoot('packages/cli/bin/formula77.js')).href);
} else {
  const { demonstrate } = await import('./demonstration.js');
  demonstrate();
}
