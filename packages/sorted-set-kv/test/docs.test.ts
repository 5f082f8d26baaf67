import { readdirSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { testExamples } from '../../core/testing/examples.ts';
import { hasRedis, startRedis } from '../../core/testing/redis.ts';

const GUIDES = '../../docs/sorted-set-kv';
const ADDRESS = 'redis://redis.example:6379';

testExamples(import.meta.url, {
  pages: readdirSync(new URL(`../${GUIDES}`, import.meta.url)).map((page) => `${GUIDES}/${page}`),
  skip: (code) => code.includes(ADDRESS) && !hasRedis,
  async replace(code) {
    if (!code.includes(ADDRESS)) return {};
    const server = await startRedis();
    onTestFinished(() => server.stop());
    return { [ADDRESS]: server.url };
  },
});
