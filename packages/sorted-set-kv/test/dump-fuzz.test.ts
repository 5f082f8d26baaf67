// Dumps with seeded changes and a right checksum, so that only the decoder stands in their way.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FLOAT_DUMP } from './fixtures/floats.mjs';
import { openKept, scratch } from './helpers.ts';

const RUNS = Number(process.env.NIF_FUZZ_RUNS ?? 150);
const BODY = readFileSync(FLOAT_DUMP).subarray(0, -32);

const edit = fc.tuple(
  fc.nat(BODY.length),
  fc.constantFrom(1, 1, 1, 0, 2, 9),
  fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 1 }),
    fc.constantFrom([], [0], [1], [3], [255], [255, 255, 255, 127]),
  ),
);

test('a changed dump is refused with nothing kept, or loads as it says', async () => {
  const [db, folder] = [await openKept({ sweepIntervalMs: 0 }), scratch()];
  const [path, again] = [join(folder, 'changed'), join(folder, 'again')];
  const outcomes = new Set();
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 3 }), {
    seed: 9,
    numRuns: RUNS,
  })) {
    const bytes = [...BODY];
    for (const [at, removed, added] of edits) bytes.splice(at, removed, ...added);
    const body = Buffer.from(bytes);
    writeFileSync(path, Buffer.concat([body, createHash('sha256').update(body).digest()]));
    const {
      code = 'loaded',
      keys = 0,
      items = 0,
    } = await db.restore(path).catch((error) => ({ code: `${error.code}` }));
    outcomes.add(code);
    if (code === 'loaded') {
      const kept = await db.backup(again);
      // A change may give two keys one name, or make one expire.
      expect([kept.keys <= keys, kept.items]).toEqual([true, items]);
      await db.clear();
    }
    expect([await db.collections(), await db.queues()]).toEqual([[], []]);
  }
  expect(outcomes).toEqual(new Set(['loaded', 'CORRUPT_STORE', 'UNSUPPORTED_FORMAT']));
}, 3_600_000);
