// How far apart two texts are, and two trees.
import { distance } from 'fastest-levenshtein';

export interface Tree {
  kind: string;
  text: string;
  children: Tree[];
}

/** From 0 to 1: the share of both texts that is in their longest common subsequence. */
export function sharedSubsequence(first: string, second: string): number {
  const [a, b] = [[...first], [...second]];
  if (a.length + b.length === 0) return 1;
  // One row of the usual table as a string of bits, in which each 0 is a step up.
  const places = new Map<string, bigint>();
  for (const [index, letter] of a.entries()) {
    places.set(letter, (places.get(letter) ?? 0n) | (1n << BigInt(index)));
  }
  const ones = (1n << BigInt(a.length)) - 1n;
  let row = ones;
  for (const letter of b) {
    const matches = row & (places.get(letter) ?? 0n);
    row = ((row + matches) | (row - matches)) & ones;
  }
  const common = (ones ^ row).toString(2).replaceAll('0', '').length;
  return (2 * common) / (a.length + b.length);
}

interface Placed {
  node: Tree;
  /** The index of its leftmost leaf. */
  first: number;
}

function postOrder(node: Tree, list: Placed[] = []): Placed[] {
  const first = list.length;
  for (const child of node.children) postOrder(child, list);
  list.push({ node, first });
  return list;
}

/** The highest node above each leftmost leaf. */
function keyRoots(list: Placed[]): number[] {
  return [...new Map(list.map(({ first }, index) => [first, index])).values()].sort(
    (a, b) => a - b,
  );
}

function renameCost(a: Tree, b: Tree): number {
  if (a.kind !== b.kind) return 1;
  return distance(a.text, b.text) / Math.max(a.text.length, b.text.length, 1);
}

/**
 * From 0 to 1: one less the edit distance (by Zhang and Shasha's method) over the size of the larger
 * tree, leaving `uncounted` nodes out of that size.
 */
export function treeLikeness(left: Tree, right: Tree, uncounted: number): number {
  const [a, b] = [postOrder(left), postOrder(right)];
  const trees = a.map(() => new Float64Array(b.length));
  const forests = Array.from({ length: a.length + 1 }, () => new Float64Array(b.length + 1));
  const rootsOfB = keyRoots(b);
  for (const lastA of keyRoots(a)) {
    for (const lastB of rootsOfB) {
      const [firstA, firstB] = [a[lastA].first, b[lastB].first];
      for (let i = firstA; i <= lastA + 1; i++) forests[i][firstB] = i - firstA;
      for (let j = firstB; j <= lastB + 1; j++) forests[firstA][j] = j - firstB;
      for (let i = firstA; i <= lastA; i++) {
        for (let j = firstB; j <= lastB; j++) {
          const whole = a[i].first === firstA && b[j].first === firstB;
          const matched = whole
            ? forests[i][j] + renameCost(a[i].node, b[j].node)
            : forests[a[i].first][b[j].first] + trees[i][j];
          forests[i + 1][j + 1] = Math.min(matched, forests[i][j + 1] + 1, forests[i + 1][j] + 1);
          if (whole) trees[i][j] = forests[i + 1][j + 1];
        }
      }
    }
  }
  const edits = trees[a.length - 1][b.length - 1];
  return Math.max(0, 1 - edits / (Math.max(a.length, b.length) - uncounted));
}
