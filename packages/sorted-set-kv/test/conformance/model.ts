// The store in its plainest form, with hexadecimal keys and values, and bigint or float scores.
import { MAX } from '../helpers.ts';

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const byScore = (a, b) => compare(a.score, b.score) || compare(a.key, b.key);
const byKey = (a, b) => compare(a.key, b.key);
const failure = (code) => Object.assign(new Error(), { code });

function demand(holds) {
  if (!holds) throw failure('ABORTED');
}

export class Model {
  records = new Map();
  items = [];
  #float;

  constructor(scores) {
    this.#float = scores === 'float';
  }

  apply({ op, ...fields }) {
    return this[op](...Object.values(fields));
  }

  batch(steps) {
    const before = [new Map(this.records), [...this.items]];
    try {
      return steps.map((step) => this.apply(step));
    } catch (error) {
      [this.records, this.items] = before;
      throw error;
    }
  }

  #all = () => [...this.records].map(([key, { value, score }]) => ({ key, value, score }));

  #select(range, prefix?) {
    const { gt, gte, lt, lte, after, reverse, offset = 0, limit = Infinity } = range;
    const order = (a, b) => (prefix === undefined ? byScore : byKey)(a, b) * (reverse ? -1 : 1);
    return this.#all()
      .filter(
        ({ score }) =>
          !(score === undefined || score <= gt || score < gte || score >= lt || score > lte),
      )
      .filter((entry) => entry.key.startsWith(prefix ?? '') && !(after && order(entry, after) <= 0))
      .sort(order)
      .slice(offset, offset + limit);
  }

  #set(key, value, score, ttlMs) {
    if (value === undefined && score === undefined) this.records.delete(key);
    else this.records.set(key, { value, score: score === 0 ? 0 : score, ttlMs });
    return true;
  }

  #take(range) {
    return this.#select(range).filter(({ key }) => this.records.delete(key));
  }

  #refuses(old, score, { onlyIfGreater, onlyIfLess }) {
    if (old?.score === undefined) return false;
    if (score === undefined)
      return onlyIfLess || (onlyIfGreater && !this.#float && old.score === MAX);
    return (onlyIfGreater && score <= old.score) || (onlyIfLess && score >= old.score);
  }

  zAdd(key, { value, score, ttlMs, keepTtl, ...conditions }) {
    const old = this.records.get(key);
    if (old ? conditions.onlyIfAbsent : conditions.onlyIfExists) return false;
    if (this.#refuses(old, score, conditions)) return false;
    return this.#set(key, value, score, (keepTtl && old?.ttlMs) || ttlMs);
  }

  zScoreUpdate(key, score, conditions) {
    const old = this.records.get(key);
    if (!old || (score !== null && this.#refuses(old, score, conditions))) return false;
    return this.#set(key, old.value, score ?? undefined, old.ttlMs);
  }

  zIncrBy(key, by, options) {
    const { value, score = this.#float ? 0 : 0n, ttlMs } = this.records.get(key) ?? {};
    const sum = score + by;
    if (this.#float ? Number.isNaN(sum) : sum < 0n || sum > MAX) throw failure('OVERFLOW');
    this.#set(key, value, sum, ttlMs ?? options.ttlMs);
    return this.records.get(key).score;
  }

  zExpire(key, ttlMs) {
    const old = this.records.get(key);
    return old !== undefined && this.#set(key, old.value, old.score, ttlMs ?? undefined);
  }

  zClaim({ lte, score }) {
    const [due] = this.#select({ lte });
    return (
      due && this.zScoreUpdate(due.key, score, {}) && { key: due.key, ...this.zGetByKey(due.key) }
    );
  }

  zRank(key, { reverse }) {
    const rank = this.zRangeByScore({ reverse }).indexOf(key);
    return rank < 0 ? undefined : rank;
  }

  zGetByKey(key) {
    const record = this.records.get(key);
    return record && { value: record.value, score: record.score };
  }

  entries(range) {
    const { gt, gte, lt, lte, after, reverse, offset = 0, limit = Infinity } = range;
    if ((gt ?? gte ?? lt ?? lte) !== undefined || (after && reverse)) return this.#select(range);
    const unscored = this.#all()
      .filter(({ score }) => score === undefined)
      .sort(byKey);
    const all = [...this.#select({ after }), ...unscored];
    return (reverse ? all.reverse() : all).slice(offset, offset + limit);
  }

  guard(key, { exists, score, value }) {
    const old = this.records.get(key);
    if (exists !== undefined) demand(exists === (old !== undefined));
    if (score !== undefined) demand(score === (old?.score ?? null));
    if (value !== undefined) demand(value === old?.value);
  }

  guardCount = (range, { atLeast, atMost }) =>
    demand(this.zCount(range) >= atLeast && this.zCount(range) <= atMost);
  zTtl = (key) => (this.records.has(key) ? (this.records.get(key).ttlMs ?? Infinity) : undefined);
  zRem = (key) => this.records.delete(key);
  zRemRangeByScore = (range) => this.#take(range).length;
  zPopMin = (limit) => this.#take({ limit });
  zPopMax = (limit) => this.#take({ limit, reverse: true });
  zRangeByScore = (range) => this.#select(range).map(({ key }) => key);
  zRangeByPrefixScore = (prefix, range) => this.#select(range, prefix).map(({ key }) => key);
  zEntries = (range) => this.#select(range);
  zCount = (range) => this.#select(range).length;
  zExists = (range) => this.#select(range).length > 0;
  zCard = () => this.records.size;
  lPush = (value) => this.items.unshift(value);
  rPush = (value) => this.items.push(value);
  lPop = () => this.items.shift();
  rPop = () => this.items.pop();
  lLen = () => this.items.length;
  lRange = (start, stop) => this.items.slice(start, stop === -1 ? undefined : stop + 1);

  lTrim(start, stop) {
    const { length } = this.items;
    this.items = this.lRange(start, stop);
    return length - this.items.length;
  }

  lRem(value, count) {
    const places = this.items.flatMap((item, at) => (item === value ? [at] : []));
    const gone = count > 0 ? places.slice(0, count) : places.slice(count);
    this.items = this.items.filter((_, at) => !gone.includes(at));
    return gone.length;
  }

  lMove(_, { from, to }) {
    const item = from === 'left' ? this.lPop() : this.rPop();
    if (item !== undefined) this[to === 'left' ? 'lPush' : 'rPush'](item);
    return item;
  }
}
