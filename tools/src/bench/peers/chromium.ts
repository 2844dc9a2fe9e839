/** formula77 in a page of Chromium, on the same values as in this process. */
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { type Entrant, leftOut } from '../heat.js';

/** The page's global. */
declare const bench: typeof import('./chromium-page.js').bench;

const executablePath = (process.env.PATH ?? '')
  .split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export function chromiumVersion(): string | undefined {
  if (!executablePath) return undefined;
  return /\d+/.exec(spawnSync(executablePath, ['--version'], { encoding: 'utf8' }).stdout)?.[0];
}

async function servePage(): Promise<Server> {
  const { build } = await import('rolldown');
  const input = fileURLToPath(new URL('chromium-page.js', import.meta.url));
  const { output } = await build({ input, platform: 'browser', write: false });
  const server = createServer(({ url }, response) => {
    const script = output.find(({ fileName }) => url === `/${fileName}`);
    // An isolated page has a finer clock.
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
    response.setHeader('Content-Type', script ? 'text/javascript' : 'text/html');
    const page = `<script type="module" src="/${output[0].fileName}"></script>`;
    response.end(script?.type === 'chunk' ? script.code : page);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

function inPage(page: Page): Entrant {
  return async (workload, { rows }) => {
    await page.evaluate((asked) => bench.enter(asked.workload, asked.rows), { workload, rows });
    return {
      rows,
      fastestPass: (seconds) => page.evaluate((asked) => bench.fastestPass(asked), seconds),
      results: () => page.evaluate(() => bench.results()),
    };
  };
}

/** The entrant is good until `work` ends. */
export async function withChromium<T>(work: (entrant: Entrant) => Promise<T>): Promise<T> {
  if (!executablePath) return work(leftOut('Chromium is absent.'));
  const { chromium } = await import('playwright-core');
  const args = ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const server = await servePage();
  const browser = await chromium.launch({ executablePath, args });
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return await work(inPage(page));
  } finally {
    await browser.close();
    server.close();
  }
}
