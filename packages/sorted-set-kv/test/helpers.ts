import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { open } from '@nif/sorted-set-kv';
import { expect, onTestFinished } from 'vitest';

export const MAX = 2n ** 64n - 1n;
export const HOUR = 3_600_000;

/** A folder that lasts as long as the test. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'nif-kv-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Closes a store when the test ends. */
export async function kept(opening) {
  const db = await opening;
  onTestFinished(() => db.close());
  return db;
}

export const openKept = (options?, folder = scratch()) => kept(open(folder, options));

export async function failsWith(promise, code, message = /./) {
  await expect(promise).rejects.toMatchObject({
    name: 'NifError',
    code,
    message: expect.stringMatching(message),
  });
}

export async function collect(iterable) {
  const all = [];
  for await (const item of iterable) all.push(item);
  return all;
}

/** Waits for a state, however long a busy machine takes to reach it. */
export const eventually = (read) => expect.poll(read, { interval: 5, timeout: 60_000 });

export const numbers = (length) => Array.from({ length }, (_, index) => index);

export const program = (name) => fileURLToPath(new URL(`programs/${name}.mjs`, import.meta.url));

/** Starts a command, and gathers what it prints. */
export function start(command, args) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const running = { child, output: '', ended: once(child, 'close') };
  child.stdout.on('data', (chunk) => {
    running.output += chunk;
  });
  return running;
}

/** Runs a program of `programs` to its end, and gives what it printed. */
export async function run(name, ...args) {
  const running = start(process.execPath, [program(name), ...args]);
  expect(await running.ended).toEqual([0, null]);
  return running.output.trim();
}

/** The content of every file under a folder, by relative path. */
export function filesOf(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort();
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return new Map(files.map((name) => [name, readFileSync(join(folder, name))]));
}

export const sizeOf = (folder) =>
  [...filesOf(folder).values()].reduce((sum, content) => sum + content.length, 0);

/** Everything in a store. It empties the queues. */
export async function drain(db) {
  const content = { collections: {}, queues: {} };
  for (const name of await db.collections()) {
    content.collections[name] = await collect(db.entries(name));
  }
  for (const queue of await db.queues()) {
    const pops = numbers(await db.lLen(queue)).map(() => ({ op: 'lPop', queue }));
    content.queues[queue] = await db.batch(pops);
  }
  return content;
}
