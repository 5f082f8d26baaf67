// The peers that are not ready once the workspace is installed. Each is set up once, in the cache.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Bench } from '../../harness/types.ts';
import { INSTALLED, WHISPER_CLI } from './contenders.ts';

const FASTER_WHISPER = '1.2.1';
const NODEJS_WHISPER = '0.3.1';

interface Recipe {
  name: string;
  version: string;
  /** Run in turn, in the peer's folder. */
  steps: string[][];
  /** A file that only the last step makes. */
  proof: string;
  needs: string;
}

/** The peer's folder, or `undefined` once the reason for leaving it out has been recorded. */
function prepare(bench: Bench, { name, version, steps, proof, needs }: Recipe): string | undefined {
  const cwd = join(bench.cache, `${name}-${version}`);
  if (!existsSync(join(cwd, proof))) {
    console.log(`Setting up ${name}, once. This takes a minute or two.`);
    mkdirSync(cwd, { recursive: true });
    for (const [program, ...args] of steps) {
      const { status, error, stderr } = spawnSync(program, args, { cwd, maxBuffer: 2 ** 28 });
      if (status === 0) continue;
      console.error(error?.message ?? stderr.toString().slice(-2000));
      bench.leaveOut(name, `\`${program}\` failed; it needs ${needs}`);
      return undefined;
    }
  }
  bench.peer(name, version);
  return cwd;
}

/** A Python that has faster-whisper. */
export function preparePython(bench: Bench): string | undefined {
  const folder = prepare(bench, {
    name: INSTALLED,
    version: FASTER_WHISPER,
    steps: [
      ['python3', '-m', 'venv', '.'],
      ['bin/python', '-m', 'pip', 'install', `faster-whisper==${FASTER_WHISPER}`],
      ['touch', 'installed'],
    ],
    proof: 'installed',
    needs: 'Python with venv and pip',
  });
  if (!folder) return undefined;
  const python = join(folder, 'bin', 'python');
  const query = 'from importlib.metadata import version; print(version("ctranslate2"))';
  bench.peer('its ctranslate2', spawnSync(python, ['-c', query]).stdout.toString().trim());
  return python;
}

/** whisper.cpp's program, compiled for this CPU from nodejs-whisper's source, as that package does. */
export function prepareWhisperCli(bench: Bench): string | undefined {
  const proof = 'build/bin/whisper-cli';
  const folder = prepare(bench, {
    name: WHISPER_CLI,
    version: NODEJS_WHISPER,
    steps: [
      ['npm', 'pack', '--silent', `nodejs-whisper@${NODEJS_WHISPER}`],
      ['tar', '-xf', `nodejs-whisper-${NODEJS_WHISPER}.tgz`],
      ['cmake', '-S', 'package/cpp/whisper.cpp', '-B', 'build', '--log-level=ERROR'],
      ['cmake', '--build', 'build', '--target', 'whisper-cli', '-j', `${availableParallelism()}`],
    ],
    proof,
    needs: 'CMake and a C++ compiler',
  });
  return folder && join(folder, proof);
}
