// The key that says which layout a prefix holds.
import { NifError } from '../../../core/src/errors.ts';
import { show } from '../../../core/src/validate.ts';
import type { Connection } from './connection.ts';

const PLAIN = 'nif-sorted-set-kv 1';
/** Layout 2 adds float scores. A store moves to it only when they are asked for. */
const WITH_FLOATS = 'nif-sorted-set-kv 2';

export async function checkVersion(
  connection: Connection,
  key: string,
  float: boolean,
): Promise<void> {
  const stored = await connection.use(async (client) => {
    if (!(await client.exists(key))) await client.set(key, PLAIN, 'NX');
    const text = (await client.type(key)) === 'string' ? await client.get(key) : null;
    if (float && text === PLAIN) await client.set(key, WITH_FLOATS);
    return text;
  });
  if (stored === PLAIN || stored === WITH_FLOATS) return;
  throw new NifError(
    'UNSUPPORTED_FORMAT',
    `the Redis key ${show(key)} holds ${show(stored)}, and this release reads up to ${show(WITH_FLOATS)}; ` +
      'upgrade @nif/sorted-set-kv, or choose another prefix',
  );
}
