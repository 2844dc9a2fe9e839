/**
 * The root's `prepare` script. npm runs it in its clone of a git dependency, and packs what it leaves.
 * pnpm runs it after every install in the workspace, where nothing is wanted.
 */
import { execFileSync } from 'node:child_process';
import { root } from './commands.js';

if (!process.env.npm_config_user_agent?.startsWith('pnpm/')) {
  for (const script of ['tools/setup/main.js', 'tools/dist/release/stage.js']) {
    execFileSync(process.execPath, [script], { cwd: root, stdio: 'inherit' });
  }
}
