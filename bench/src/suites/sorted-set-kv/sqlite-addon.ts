// better-sqlite3's install script is not run, so its addon is built here, once.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Bench } from '../../harness/types.ts';

/** The path of the addon, or `undefined` once the reason for leaving it out has been recorded. */
export function sqliteAddon(bench: Bench): string | undefined {
  const require = createRequire(import.meta.url);
  const manifest = require.resolve('better-sqlite3/package.json');
  const name = `better-sqlite3-${require(manifest).version}-${process.versions.modules}`;
  const folder = join(bench.cache, name);
  const addon = join(folder, 'build', 'Release', 'better_sqlite3.node');
  if (existsSync(addon)) return addon;
  if (bench.quick) {
    bench.leaveOut('better-sqlite3', 'a full run builds it, and quick mode does not');
    return undefined;
  }

  console.log('Building better-sqlite3, once. This takes a few minutes.');
  for (const part of ['binding.gyp', 'package.json', 'deps', 'src']) {
    cpSync(join(dirname(manifest), part), join(folder, part), { recursive: true });
  }
  const command = 'npm exec -c "node-gyp rebuild --release --jobs 1"';
  const { status, stderr } = spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' });
  if (status === 0) return addon;
  const reason = /gyp ERR! stack (.*)/.exec(stderr)?.[1] ?? `exit status ${status}`;
  bench.leaveOut('better-sqlite3', `node-gyp needs Python, make and Node's headers (${reason})`);
  return undefined;
}
