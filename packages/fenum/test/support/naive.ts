// The plainest versions of the rules that several functions share.
import { Refusal } from './outcome.ts';

export const same = (a, b) => [a].includes(b);

/** A function that puts values in the same kind of container as `items`. */
export function containerOf(items) {
  return ArrayBuffer.isView(items)
    ? (values) => items.constructor.from(values)
    : (values) => values;
}

function rank(x) {
  if (Array.isArray(x)) return 4;
  if (x instanceof Date) return 3;
  if (x === null) return 6;
  if (x?.constructor.name === 'Descending') return 5;
  const byType = { number: 0, bigint: 0, boolean: 1, string: 2, undefined: 7 }[typeof x];
  if (byType === undefined) throw new Refusal('UNSUPPORTED_TYPE');
  return byType;
}

export function compare(a, b) {
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (Array.isArray(a)) {
    const at = a.findIndex((x, i) => i < b.length && compare(x, b[i]) !== 0);
    return at < 0 ? a.length - b.length : compare(a[at], b[at]);
  }
  if (rank(a) === 5) return compare(b.value, a.value);
  if (rank(a) === 3) return compare(+a, +b);
  if (a < b || a > b) return a < b ? -1 : 1;
  return Number.isNaN(a) - Number.isNaN(b) || Object.is(b, -0) - Object.is(a, -0);
}

export function sortBy(xs, key, order) {
  const by = { asc: compare, desc: (a, b) => compare(b, a) }[order] ?? order;
  const keyed = xs.map((x) => [key(x), x]);
  return keyed.sort((a, b) => by(a[0], b[0])).map((pair) => pair[1]);
}

export function extreme(xs, key, comparator, sign) {
  if (xs.length === 0) throw new Refusal('EMPTY');
  const nan = comparator ? -1 : xs.findIndex((x) => Number.isNaN(key(x)));
  if (nan >= 0) return xs[nan];
  const by = comparator ?? compare;
  return xs.reduce((best, x) => (by(key(x), key(best)) * sign > 0 ? x : best));
}

export function groups(xs, key, value = (x) => x) {
  const map = new Map();
  for (const x of xs) {
    if (!map.has(key(x))) map.set(key(x), []);
    map.get(key(x)).push(value(x));
  }
  return [...map];
}

export const counts = (xs, key) => new Map(groups(xs, key).map(([k, group]) => [k, group.length]));

/** A sum or a product. `type` is the name of the container that held the items. */
export function total(xs, type, combine, unit) {
  if (type.startsWith('Big') || (xs.length > 0 && xs.every((x) => typeof x === 'bigint'))) {
    return xs.reduce(combine, BigInt(unit));
  }
  if (xs.some((x) => typeof x !== 'number')) throw new Refusal('UNSUPPORTED_TYPE');
  const whole = xs.every((x) => Number.isInteger(x) && Math.abs(x) <= 2 ** 53);
  if (type.startsWith('Float') || !whole) return xs.reduce(combine, unit);
  const exact = Number(xs.map(BigInt).reduce(combine, BigInt(unit)));
  if (!Number.isSafeInteger(exact)) throw new Refusal('OVERFLOW');
  return exact;
}

function checkSummable(xs) {
  if (xs.length === 0) throw new Refusal('EMPTY');
  const all = (type) => xs.every((x) => typeof x === type);
  if (!all('number') && !all('bigint')) throw new Refusal('UNSUPPORTED_TYPE');
}

export function mean(xs) {
  checkSummable(xs);
  const { length } = xs;
  if (xs.every((x) => typeof x === 'bigint' || (Number.isInteger(x) && Math.abs(x) <= 2 ** 53))) {
    const sum = xs.reduce((a, x) => a + BigInt(x), 0n);
    const [whole, rest] = [sum / BigInt(length), sum % BigInt(length)].map(Number);
    return Number.isSafeInteger(Number(sum)) ? Number(sum) / length : whole + rest / length;
  }
  return xs.reduce((a, x) => a + x, 0) / length;
}

export function quantile(xs, p) {
  checkSummable(xs);
  if (xs.some(Number.isNaN)) return NaN;
  const sorted = xs.toSorted(compare).map(Number);
  const place = (xs.length - 1) * p;
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  if (low === high) return low;
  return [low, high].every(Number.isFinite) ? low + (high - low) * (place % 1) : low + high;
}

export function chunks(xs, size, step, leftover) {
  const out = [];
  for (let start = 0; start < xs.length; start += step) {
    const chunk = xs.slice(start, start + size);
    if (chunk.length === size) out.push(chunk);
    else
      return leftover === 'discard'
        ? out
        : [...out, [...chunk, ...(leftover ?? [])].slice(0, size)];
  }
  return out;
}

export function runs(xs, key) {
  const out = [];
  xs.forEach((x, i) => {
    if (i === 0 || !same(key(x), key(xs[i - 1]))) out.push([]);
    out.at(-1).push(x);
  });
  return out;
}

export function slide(xs, from, to) {
  const range = Array.isArray(from) ? from : [from, from + 1 || Infinity];
  const moved = [...xs.keys()].slice(...range);
  if (moved.length === 0) return xs;
  const target = to < 0 ? xs.length + to : to;
  if (target < 0) throw new Refusal('OUT_OF_BOUNDS');
  if (moved.indexOf(target) > 0) throw new Refusal('INVALID_REQUEST');
  const rest = [...xs.keys()].filter((i) => i < moved[0] || i > moved.at(-1));
  const before = rest.filter((i) => (target > moved[0] ? i <= target : i < target));
  return [...before, ...moved, ...rest.slice(before.length)].map((i) => xs[i]);
}

export function shuffle(xs, source) {
  const out = xs.slice();
  for (let i = 0; i < out.length; i++) {
    const j = i + Math.floor(source() * (out.length - i));
    [out[i], out[j]] = [out[j], out[i]];
  }
  return out;
}
