import { expect, test } from 'vitest';
import { findSnippets, toCheckedScript } from '../testing/snippets.ts';

async function claimsOf(code) {
  const seen = [];
  const body = `return (async () => {${toCheckedScript(code)}})()`;
  await new Function('exports', '__equal', '__throws', body)(
    {},
    (actual, expected) => seen.push([actual, expected]),
    (attempt, code) => attempt().catch((error) => seen.push([error.name, code])),
  );
  return seen;
}

test('finds fences in Markdown and in doc comments, and no other language', () => {
  const text = '```js\na;\n```\n```sh\nls\n```\n/**\n * ```ts\n * b *\n *   2;\n * ```\n */';
  expect(findSnippets(text)).toEqual([
    { code: 'a;\n', line: 1 },
    { code: 'b *\n  2;\n', line: 8 },
  ]);
});

test('every stated result reaches a check, right or wrong', async () => {
  const code = `
    const n: number = 2;
    n + 1; // => 4
    if (n) {
      [n];
      // => [
      //   2,
      // ]
    }
    JSON.parse('{'); // throws EMPTY`;
  expect(await claimsOf(code)).toEqual([
    [3, 4],
    [[2], [2]],
    ['SyntaxError', 'EMPTY'],
  ]);
});

test('a result that cannot be checked is refused', () => {
  expect(() => toCheckedScript('const n = 1; // => 1')).toThrow(/nothing checks it/);
  expect(() => toCheckedScript('1; // => about one')).toThrow(SyntaxError);
});
