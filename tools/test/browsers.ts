/** Runs a script in real browsers, with no driver: the page posts its result to the server that served it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { json } from 'node:stream/consumers';
import { describe } from 'vitest';

/** Scripts from the page's own server, and nothing else: no `eval`, and no WebAssembly. */
export const STRICT_POLICY = "default-src 'none'; connect-src 'self'; script-src 'self'";

/** Firefox sends all its own requests to the test's server, which refuses them. */
function writePreferences(profile, port) {
  const preferences = {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    'network.proxy.allow_bypass': false,
    'network.proxy.failover_direct': false,
    'network.dns.disabled': true,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'dom.max_script_run_time': 0,
  };
  const lines = Object.entries(preferences).map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`);
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
}

const BROWSERS = {
  Chromium: {
    commands: ['chromium', 'chromium-browser', 'google-chrome'],
    flags: (profile) => [
      '--headless',
      '--no-sandbox',
      '--disable-gpu',
      '--disable-background-networking',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      `--user-data-dir=${profile}`,
    ],
  },
  Firefox: {
    commands: ['firefox-esr', 'firefox'],
    prepare: writePreferences,
    flags: (profile) => ['--headless', '--no-remote', '--profile', profile],
  },
};

function findCommand({ commands }) {
  const paths = process.env.PATH.split(delimiter).flatMap((folder) =>
    commands.map((name) => join(folder, name)),
  );
  return paths.find((path) => existsSync(path));
}

/** Each page runs `main.js` under the policy of its number, posts what came of it, and moves on to the next. */
const START = `
const result = await import('./main.js').then(({ main }) => main()).catch((error) => ({ failure: String(error) }));
const response = await fetch('result', { method: 'POST', body: JSON.stringify(result) });
const next = await response.text();
if (next !== '') location.href = next;`;

/** The server emits `results` after the last page. */
function serve(scripts, policies) {
  const results = [];
  const files = new Map(Object.entries({ ...scripts, 'start.js': START }));
  const server = createServer();
  return server.on('request', async (request, response) => {
    const [, page, name] = /^\/(\d+)\/(.*)$/.exec(request.url) ?? [];
    if (name === 'result') {
      const isLast = results.push(await json(request)) === policies.length;
      response.end(isLast ? '' : `/${results.length}/`);
      if (isLast) server.emit('results', results);
    } else if (name === '') {
      if (policies[page] !== undefined) response.setHeader('Content-Security-Policy', policies[page]);
      response
        .writeHead(200, { 'Content-Type': 'text/html' })
        .end('<script type="module" src="start.js"></script>');
    } else {
      response
        .writeHead(files.has(name) ? 200 : 404, { 'Content-Type': 'text/javascript' })
        .end(files.get(name));
    }
  });
}

async function runIn(browser, scripts, policies) {
  const server = serve(scripts, policies);
  const results = once(server, 'results').then(([list]) => list);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const profile = mkdtempSync(join(tmpdir(), 'formula77-browser-'));
  browser.prepare?.(profile, port);
  const args = [...browser.flags(profile), `http://127.0.0.1:${port}/0/`];
  const child = spawn(findCommand(browser), args, {
    stdio: 'ignore',
    env: { ...process.env, HOME: profile },
  });
  const exit = once(child, 'exit');
  try {
    return await Promise.race([
      results,
      exit.then(([status]) => `The browser ended with the status ${status}`),
    ]);
  } finally {
    child.kill();
    await exit;
    server.closeAllConnections();
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  }
}

/**
 * Declares the same tests for each browser. Those for one that is not on PATH show as skipped. `declare` is given
 * `run(scripts, policies)`, where `scripts` maps names to texts. That gives a list: for each content security policy,
 * or undefined for none, what `main` in the script `main.js` returned.
 */
export function inEachBrowser(declare) {
  for (const [name, browser] of Object.entries(BROWSERS)) {
    const isAbsent = findCommand(browser) === undefined;
    if (isAbsent) console.warn(`Skipping the tests in ${name}: there is no ${browser.commands[0]} on PATH.`);
    describe.skipIf(isAbsent)(`in ${name}`, () =>
      declare((scripts, policies) => runIn(browser, scripts, policies)),
    );
  }
}
