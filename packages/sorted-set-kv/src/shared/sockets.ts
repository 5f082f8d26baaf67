// Where the holder of a shared store listens: a socket in a subfolder that only its owner can enter.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmdirSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { NifError } from '../../../core/src/errors.ts';

const FOLDER = 'shared';
const NAME = /^[0-9a-f]{12}$/;
/** The system cuts off a socket's path past about this length. */
const MAX_PATH_BYTES = 100;

/** Runs `use` with a path to the socket that is short enough, through a link if need be. */
async function reach<T>(
  folder: string,
  name: string,
  use: (path: string) => Promise<T>,
): Promise<T> {
  if (Buffer.byteLength(join(folder, name)) <= MAX_PATH_BYTES) return await use(join(folder, name));
  const detour = mkdtempSync(join(Buffer.byteLength(tmpdir()) > 60 ? '/tmp' : tmpdir(), 'nif-kv-'));
  try {
    symlinkSync(folder, join(detour, 's'));
    return await use(join(detour, 's', name));
  } finally {
    rmSync(detour, { recursive: true, force: true });
  }
}

function socketsIn(folder: string): string[] {
  try {
    const stats = lstatSync(folder);
    if (stats.isDirectory() && stats.uid === process.getuid?.()) {
      return readdirSync(folder).filter((name) => NAME.test(name));
    }
  } catch (error) {
    // A path that is not a store is for the addon to refuse.
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return [];
    throw error;
  }
  const message = `${folder} is not a folder of this user; all who share a store must run as one user`;
  throw new NifError('IO_ERROR', message);
}

/** Gives the code of the failure if nobody answers. */
function dial(folder: string, name: string): Promise<Socket | string | undefined> {
  return reach(folder, name, async (path) => {
    const socket = connect(path);
    return await once(socket, 'connect').then(
      () => socket,
      (error: NodeJS.ErrnoException) => error.code,
    );
  });
}

/** A connection to a holder of the store, if one is listening. */
export async function findHolder(store: string): Promise<Socket | undefined> {
  const folder = join(store, FOLDER);
  for (const name of socketsIn(folder)) {
    const socket = await dial(folder, name);
    if (typeof socket === 'object') return socket;
  }
  return undefined;
}

/**
 * Starts listening, and gives the function that stops it. The caller has the store's lock. Since
 * threads share that lock, there may be other holders, and so each socket has a name of its own.
 */
export async function listen(store: string, accept: (socket: Socket) => void): Promise<() => void> {
  const folder = join(store, FOLDER);
  for (const name of socketsIn(folder)) {
    const socket = await dial(folder, name);
    if (typeof socket === 'object') socket.destroy();
    else if (socket === 'ECONNREFUSED') rmSync(join(folder, name), { force: true });
  }
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  chmodSync(folder, 0o700);

  const name = randomBytes(6).toString('hex');
  const server = createServer(accept).unref();
  // Without `exclusive`, a cluster worker would have its primary listen in its place.
  await reach(folder, name, (path) => once(server.listen({ path, exclusive: true }), 'listening'));
  // A connection that cannot be accepted is tried again by the process that made it.
  server.on('error', () => {});
  chmodSync(join(folder, name), 0o600);
  return () => {
    server.close();
    try {
      rmSync(join(folder, name), { force: true });
      rmdirSync(folder);
    } catch {
      // Another thread is listening there too, or the next holder will clear up.
    }
  };
}
