import { execFile, execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { PACKAGES } from '../scripts/lib/packages.ts';

function runScript(code, env) {
  const args = ['--import', 'tsx', '--input-type=module', '--eval', code];
  return promisify(execFile)(process.execPath, args, { env: { ...process.env, ...env } });
}

describe('fetching a wheel', () => {
  const wheel = zipSync({ 'toy/lib/libtoy.so': Buffer.from('machine code') });
  const pin = createHash('sha256').update(wheel).digest('hex');

  /** Fetches from a private index that lists the pinned hash and serves `served`. */
  async function fetchFrom(served, cache) {
    const server = createServer((request, response) => {
      if (request.headers.authorization !== `Basic ${btoa('me:p@ss')}`)
        response.writeHead(401).end();
      else if (request.url === '/simple/toy/')
        response.end(`<a href="../../toy.whl#sha256=${pin}">toy</a>`);
      else response.end(served);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => server.close());
    const code = `
      import { fetchWheel, shipWheel } from './scripts/lib/wheels.ts';
      const wheel = { project: 'toy', sha256: { any: '${pin}' }, ship: { 'libtoy': 'libs' } };
      await fetchWheel(wheel);
      shipWheel(wheel, process.env.NIF_BUILD_CACHE);`;
    const index = `http://me:p%40ss@127.0.0.1:${server.address().port}/simple`;
    await runScript(code, { NIF_BUILD_CACHE: cache, PIP_INDEX_URL: index, no_proxy: '*' });
  }

  function emptyCache() {
    const cache = mkdtempSync(join(tmpdir(), 'nif-cache-'));
    onTestFinished(() => rmSync(cache, { recursive: true }));
    return cache;
  }

  test("uses the user's index and login", async () => {
    const cache = emptyCache();
    await fetchFrom(wheel, cache);
    expect(readFileSync(join(cache, 'libs', 'libtoy.so'), 'utf8')).toBe('machine code');
  });

  test('refuses other bytes than the pinned ones, and keeps none', async () => {
    const cache = emptyCache();
    await expect(fetchFrom(zipSync({}), cache)).rejects.toThrow(`expected ${pin}`);
    expect(readdirSync(cache)).toEqual([]);
  });
});

test('a missing prerequisite is named with its command, for the packages that need it', async () => {
  const check = (name) =>
    runScript(
      `(await import('./scripts/lib/prerequisites.ts')).requirePrerequisites(['${name}'])`,
      { CXX: 'no-such-compiler' },
    );
  await expect(check('whisper')).rejects.toThrow(/A C\+\+ compiler: .*install/);
  await expect(check('fenum')).resolves.toMatchObject({ stderr: '' });
});

test.each(PACKAGES)("%s builds alone, and turbo hashes its crates and no sibling's", (name) => {
  const args = ['run', 'build', 'test', `--filter=@nif/${name}`, '--dry=json'];
  const { tasks } = JSON.parse(execFileSync('turbo', args, { encoding: 'utf8' }));
  expect(new Set(tasks.map((task) => task.package))).toEqual(new Set([`@nif/${name}`]));
  const inputsOf = (task) => Object.keys(tasks.find((each) => each.task === task).inputs);
  const crates = inputsOf('build:addon').flatMap(
    (file) => /crates\/([^/]+)\/src\//.exec(file)?.[1] ?? [],
  );
  expect(new Set(crates)).toEqual(new Set([name, 'support']));
  expect(inputsOf('build:addon')).toContain('../../Cargo.lock');
  expect(inputsOf('build')).toContain('../core/src/errors.ts');
});
