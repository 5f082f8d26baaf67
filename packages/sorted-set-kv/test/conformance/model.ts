// The store in its plainest form, with hexadecimal keys and bigint scores.
import { MAX } from '../helpers.ts';

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

export class Model {
  records = new Map();
  items = [];

  #select(range, prefix?) {
    const { gt = -1, gte = 0, lt = Infinity, lte = Infinity, offset = 0, limit = Infinity } = range;
    const found = [...this.records]
      .map(([key, { value, score }]) => ({ key, value, score }))
      .filter(({ score }) => score > gt && score >= gte && score < lt && score <= lte)
      .filter(({ key }) => key.startsWith(prefix ?? ''))
      .sort((a, b) => (prefix === undefined && compare(a.score, b.score)) || compare(a.key, b.key));
    return (range.reverse ? found.reverse() : found).slice(offset, offset + limit);
  }

  #set(key, value, score) {
    if (value === undefined && score === undefined) this.records.delete(key);
    else this.records.set(key, { value, score });
    return true;
  }

  #take(range) {
    return this.#select(range).filter(({ key }) => this.records.delete(key));
  }

  zAdd(key, { value, score, onlyIfGreater }) {
    if (onlyIfGreater && (score ?? MAX) <= this.records.get(key)?.score) return false;
    return this.#set(key, value, score);
  }

  zScoreUpdate(key, score, { onlyIfGreater }) {
    const old = this.records.get(key);
    if (!old || (onlyIfGreater && score <= old.score)) return false;
    return this.#set(key, old.value, score);
  }

  zIncrBy(key, by) {
    const { value, score = 0n } = this.records.get(key) ?? {};
    if (score + by < 0n || score + by > MAX) throw Object.assign(new Error(), { code: 'OVERFLOW' });
    this.#set(key, value, score + by);
    return score + by;
  }

  zRem = (key) => this.records.delete(key);
  zRemRangeByScore = (range) => this.#take(range).length;
  zPopMin = (limit) => this.#take({ limit });
  zPopMax = (limit) => this.#take({ limit, reverse: true });
  zGetByKey = (key) => this.records.get(key);
  zRangeByScore = (range) => this.#select(range).map(({ key }) => key);
  zRangeByPrefixScore = (prefix, range) => this.#select(range, prefix).map(({ key }) => key);
  zCount = (range) => this.#select(range).length;
  zExists = (range) => this.#select(range).length > 0;
  zCard = () => this.records.size;
  entries = (range) => this.#select(range);
  lPush = (value) => this.items.unshift(value);
  rPush = (value) => this.items.push(value);
  lPop = () => this.items.shift();
  rPop = () => this.items.pop();
  lLen = () => this.items.length;
}
