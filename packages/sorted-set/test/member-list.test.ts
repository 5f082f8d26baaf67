import { deepStrictEqual as same } from 'node:assert';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { apply, MemberList } from '../examples/member-list.ts';

const { compare: compareNames } = new Intl.Collator('en');
const compare = (a, b) => a.roleRank - b.roleRank || compareNames(a.name, b.name) || a.id - b.id;

const WINDOWS = [
  [0, 0],
  [0, 1],
  [0, 5],
  [3, 4],
  [3, 8],
  [8, 14],
  [0, 100],
].map(([start, end]) => ({ start, end }));

test('a client that applies the operations shows what the server has', () => {
  const id = fc.nat(15);
  const event = fc.oneof(
    id,
    fc.record({
      id,
      roleRank: fc.nat(2),
      name: fc.constantFrom('Ángel', 'bo', 'Cy', 'zoë'),
      status: fc.constantFrom('idle', 'busy'),
    }),
  );
  const kinds = new Set();
  const property = fc.property(fc.array(event, { minLength: 60, maxLength: 100 }), (events) => {
    const list = new MemberList();
    const online = new Map();
    const clients = WINDOWS.map((window) => ({ window, rows: list.rows(window) }));
    for (const each of events) {
      const leaves = typeof each === 'number';
      const change = leaves ? list.leave(each) : list.update(each);
      if (leaves) online.delete(each);
      else online.set(each.id, each);
      const everyone = [...online.values()].sort(compare);
      for (const { window, rows } of clients) {
        for (const operation of list.operations(change, window)) {
          kinds.add(operation.op);
          apply(rows, operation);
        }
        same(rows, everyone.slice(window.start, window.end));
      }
    }
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
  expect(kinds).toEqual(new Set(['insert', 'move', 'remove']));
});

test('a change that leaves the window as it was sends nothing', () => {
  const list = new MemberList();
  for (const [id, name] of [...'abcdef'].entries()) list.update({ id, roleRank: 1, name });
  const window = { start: 2, end: 4 };
  same(list.operations(list.update({ id: 1, roleRank: 0, name: 'b' }), window), []);
  same(list.operations(list.leave(5), window), []);
  same(list.operations(list.leave(99), window), []);
});
