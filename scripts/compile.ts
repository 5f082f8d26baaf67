// Compiles the TypeScript of the package in the working folder, with its own copy of `core`.
import { rmSync } from 'node:fs';
import { run } from './lib/process.ts';

rmSync('dist', { recursive: true, force: true });
run('tsc', ['--project', process.cwd()]);
