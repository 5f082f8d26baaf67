// Calls as the script takes them.
import {
  type Addition,
  type Call,
  type Datum,
  Filter,
  type Kind,
  type Lifetime,
} from '../backend.ts';
import { toImage } from '../scores.ts';
import type { Score } from '../types.ts';
import { SWEEP_KEYS } from './expiries.ts';
import type { Group } from './group.ts';
import { buildRecord, join, type Layout, queryArguments, toHex, upTo } from './layout.ts';

const ON_QUEUES = new Set<Call['op']>([
  'push',
  'pop',
  'move',
  'trim',
  'removeItems',
  'slice',
  'items',
]);

const side = (left: boolean): string => (left ? 'L' : 'R');
const hexOrNothing = (score: Score | undefined): string =>
  score === undefined ? '' : toHex(score);
const lifetime = ({ ttlMs, expiresAt }: Lifetime): string | number =>
  ttlMs === undefined ? (expiresAt ?? '') : `+${ttlMs}`;
const expectation = (part: Datum | null | undefined): Datum =>
  part === undefined ? '' : part === null ? '-' : join('=', part);

/** Whether the script's `put` can do it: it stores something, with no condition or expiry. */
function isPlain({ conditions, keepTtl, ttlMs, expiresAt, value, score }: Addition): boolean {
  return (
    conditions === 0 &&
    !keepTtl &&
    (ttlMs ?? expiresAt) === undefined &&
    (value ?? score) !== undefined
  );
}

function kindOf(call: Call): Kind {
  return 'kind' in call ? call.kind : ON_QUEUES.has(call.op) ? 'queue' : 'collection';
}

function nameInScript(call: Call): string {
  if (call.op === 'add' && isPlain(call)) return 'put';
  if (call.op === 'keys' && call.query.filter !== Filter.byScore) return 'scan';
  if (call.op === 'size' && call.kind === 'queue') return 'length';
  return call.op === 'drop' ? 'unlink' : call.op;
}

export function packCall(out: Group, layout: Layout, call: Call): void {
  const { args } = out;
  const [op, index] = [nameInScript(call), out.indexOf(layout, call.name, kindOf(call))];
  out.operation(op, 'float' in call && call.float ? -index : index);
  if ('key' in call) out.datum(call.key);
  switch (call.op) {
    case 'add':
      if (op === 'put') {
        out.datum(buildRecord(call.score, call.value));
      } else {
        args.push(call.conditions, hexOrNothing(call.score), lifetime(call), call.keepTtl ? 1 : 0);
        args.push(+(call.value !== undefined));
        out.datum(call.value ?? '');
      }
      break;
    case 'setScore':
      args.push(call.conditions, hexOrNothing(call.score));
      break;
    case 'increment':
      args.push(call.by < 0 ? -1 : 1, toHex(call.by < 0 ? -call.by : call.by), toHex(call.ceiling));
      args.push(lifetime(call), call.keepTtl ? 1 : 0);
      break;
    case 'expire':
      args.push(lifetime(call));
      break;
    case 'sweepRange':
      args.push(
        ...queryArguments({ ...call.query, limit: SWEEP_KEYS }),
        upTo(toImage(Number(call.query.max))),
      );
      break;
    case 'popRange':
      args.push(...queryArguments(call.query), toHex(call.ceiling));
      break;
    case 'claim':
      args.push(...queryArguments(call.query), toHex(call.score));
      break;
    case 'guard': {
      const { exists, score, value } = call;
      const hex = score === undefined || score === null ? score : toHex(score);
      for (const part of [exists && '', hex, value]) out.datum(expectation(part));
      break;
    }
    case 'guardCount':
      args.push(...queryArguments(call.query), call.least, call.most === Infinity ? -1 : call.most);
      break;
    case 'push':
      args.push(side(call.left));
      out.datum(call.value);
      break;
    case 'pop':
      args.push(side(call.left));
      break;
    case 'move':
      args.push(side(call.left), out.indexOf(layout, call.target, 'queue'), side(call.toLeft));
      break;
    case 'trim':
    case 'slice':
      args.push(call.start, call.stop);
      break;
    case 'removeItems':
      args.push(side(call.left), call.most === Infinity ? 0 : call.most);
      out.datum(call.value);
      break;
    case 'items':
      args.push(call.start);
      break;
    case 'drop':
      // The stream of a collection stays, for those who wait on it.
      args.push('', call.kind === 'queue' ? 1 : 6);
      break;
    case 'get':
      args.push(call.keys.length);
      for (const key of call.keys) out.datum(key);
      break;
    case 'rank':
      args.push(+call.reverse);
      break;
    case 'step':
      args.push(...queryArguments({ ...call.query, offset: 0 }));
      break;
    default:
      if ('query' in call) args.push(...queryArguments(call.query));
  }
}

export function packBatch(out: Group, layout: Layout, calls: readonly Call[]): void {
  // Additions to one collection, or pushes to one queue, can fail only at the first.
  const [{ op, name }] = calls;
  const safe =
    (op === 'add' || op === 'push') && calls.every((call) => call.op === op && call.name === name);
  const start = out.args.push('batch', 0, +!safe);
  for (const call of calls) packCall(out, layout, call);
  out.args[start - 2] = out.args.length - start;
}
