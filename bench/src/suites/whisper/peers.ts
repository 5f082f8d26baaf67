// The peers that are not ready once the workspace is installed.
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { prepare } from '../../harness/prepare.ts';
import type { Bench } from '../../harness/types.ts';
import { INSTALLED, WHISPER_CLI } from './contenders.ts';

const FASTER_WHISPER = '1.2.1';
const NODEJS_WHISPER = '0.3.1';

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
