// Memory and threads, each in a process of its own.
import { SortedSet } from '@nif/sorted-set';
import { describe, expect, test } from 'vitest';
import { MIB, run } from './in-process.ts';

describe('memory', () => {
  test('100,000 small sets dropped in one synchronous loop are freed during it', async () => {
    const { made, grown, kept } = await run(`
      const model = SortedSet.from(wide(40));
      const [before, kept] = [rss(), []];
      let grown = 0;
      for (let i = 0; i < 100_000; i++) {
        const set = model.clone().add(i);
        if (i % 1000 > 0) continue;
        kept.push(set);
        grown = Math.max(grown, rss() - before);
      }
      return { made: 100_000 * model.stats().bytes, grown, kept: kept.map((set) => set.first()) };`);
    expect(made).toBeGreaterThan(800 * MIB);
    expect(grown).toBeLessThan(made / 2);
    expect(kept).toEqual(Array.from({ length: 100 }, (_, index) => index * 1000));
  });

  test('buckets merge and shrink as a set empties', () => {
    for (const make of [(n) => n, (n) => [n % 3, `name ${n}`, n]]) {
      const values = Array.from({ length: 50_000 }, (_, n) => make(n));
      const set = SortedSet.from(values);
      const full = set.stats();
      for (const [n, value] of values.entries()) if (n % 100 > 0) set.delete(value);
      expect(set.stats().buckets).toBeLessThanOrEqual(4);
      expect(set.stats().bytes).toBeLessThan(full.bytes / 40);
    }
  });

  test('steady turnover does not grow a set', () => {
    for (const padding of [20, 300]) {
      const name = (n) => `${n}`.padStart(padding, '0');
      const set = SortedSet.from(Array.from({ length: 100 }, (_, n) => name(n)));
      const { bytes } = set.stats();
      for (let n = 0; n < 20_000; n++) set.replace(name(n), name(n + 100));
      expect(set.stats().bytes).toBeLessThan(2 * bytes);
    }
  });

  test.runIf(process.platform === 'linux')(
    'pages return to the system after close, or a collection',
    async () => {
      const { bytes, closed, collected } = await run(
        `
      const model = SortedSet.from(wide(10_000));
      const fill = () => Array.from({ length: 30 }, () => model.clone());
      const bytes = 30 * model.stats().bytes;
      globalThis.sets = fill();
      let full = rss();
      sets.forEach((set) => set.close());
      const closed = full - rss();
      sets = fill();
      full = rss();
      sets = null;
      for (let turn = 0; turn < 50 && full - rss() < bytes / 2; turn++) {
        gc();
        await new Promise((resolve) => setTimeout(resolve, 1));
      }
      return { bytes, closed, collected: full - rss() };`,
        ['--expose-gc'],
      );
      expect(closed).toBeGreaterThan(bytes / 2);
      expect(collected).toBeGreaterThan(bytes / 2);
    },
  );
});

describe('threads', () => {
  test('workers use their own sets at once, and may be terminated or exit mid-work', async () => {
    const answers = await run(`
      const { Worker } = require('node:worker_threads');
      const { once } = require('node:events');
      function churn(SortedSet, tag) {
        const set = new SortedSet();
        for (let i = 0; i < 20_000; i++) if (set.indexAdd([tag, i]) !== i) throw new Error('wrong index');
        return set.last();
      }
      const source = churn + \`
        const { parentPort, workerData } = require('node:worker_threads');
        const { SortedSet } = require('@nif/sorted-set');
        parentPort.postMessage(churn(SortedSet, workerData));
        if (workerData === 'exits') process.exit();
        while (workerData === 'terminated') churn(SortedSet, workerData);\`;
      const kept = SortedSet.from(['kept']);
      const workers = ['returns', 'exits', 'terminated'].map(async (workerData) => {
        const worker = new Worker(source, { eval: true, workerData });
        const ended = once(worker, 'exit');
        const [answer] = await once(worker, 'message');
        if (workerData === 'terminated') worker.terminate();
        await ended;
        return answer;
      });
      return [churn(SortedSet, 'main'), ...(await Promise.all(workers)), kept.first()];`);
    const tags = ['main', 'returns', 'exits', 'terminated'];
    expect(answers).toEqual([...tags.map((tag) => [tag, 19_999]), 'kept']);
  });

  test('a second load of the addon on one thread shares the first one’s frame', async () => {
    const answer = await run(`
      const set = SortedSet.from(['a']);
      const file = Object.keys(require.cache).find((path) => path.endsWith('.node'));
      const first = require(file);
      delete require.cache[file];
      const second = require(file);
      return [first === second, first.attach() === second.attach(), set.add('b').toArray()];`);
    expect(answer).toEqual([false, true, ['a', 'b']]);
  });
});
