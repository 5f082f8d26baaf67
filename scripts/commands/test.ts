// npm test [-- PACKAGE...]
import { hasRedis } from '../../packages/core/testing/redis.ts';
import { PACKAGES, select } from '../lib/packages.ts';
import { run } from '../lib/process.ts';
import { turbo } from '../lib/turbo.ts';

const named = process.argv.slice(2);
turbo(['test:rust', 'test'], select(named, ['core', ...PACKAGES]), [
  '--continue=dependencies-successful',
]);
if (named.length === 0) run('vitest', ['run', '--config', 'vitest.shared.ts']);

if (!process.env.NIF_CORPUS) console.log('Left out: the corpus checks, as NIF_CORPUS is not set.');
if (!hasRedis) {
  console.log(
    'Left out: the Redis and queue tests, as they need redis-server 6.2 or later. Get it with\n' +
      '"sudo apt-get install redis-server" or "brew install redis".',
  );
}
