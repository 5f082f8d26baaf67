// How a file gets from a producer to a worker.
import { realpath } from 'node:fs/promises';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { NifError } from '../errors.ts';
import { invalid, show } from '../validate.ts';

/** A path or file URL that the workers can read too, or the file's bytes, which go through Redis. */
export type QueueInput = string | URL | Uint8Array;

/** A file as it stands in a job's data. */
export type JobFile =
  | {
      /** Absolute, or relative to the worker's `root`. */
      path: string;
    }
  | {
      /** The file's bytes. */
      base64: string;
    };

/** Redis keeps job data in memory, and serves nobody else while it copies a value. */
const MAX_INLINE_BYTES = 32 * 2 ** 20;

function relativeInside(root: string, path: string): string {
  const inside = relative(root, path);
  if (inside === '..' || inside.startsWith(`..${sep}`) || isAbsolute(inside)) {
    throw new NifError('INVALID_REQUEST', `${show(path)} is outside the root folder ${show(root)}`);
  }
  return inside;
}

export function packFile(input: QueueInput, root: string | undefined): JobFile {
  if (input instanceof Uint8Array) {
    if (input.byteLength > MAX_INLINE_BYTES) {
      const message = `${input.byteLength} bytes is more than the ${MAX_INLINE_BYTES} that a job can carry; put the file on storage that the workers share, and pass its path`;
      throw new NifError('LIMIT_EXCEEDED', message);
    }
    return {
      base64: Buffer.from(input.buffer, input.byteOffset, input.byteLength).toString('base64'),
    };
  }
  const path = input instanceof URL && input.protocol === 'file:' ? fileURLToPath(input) : input;
  if (typeof path !== 'string' || path === '')
    throw invalid('input', 'a path, a file URL or bytes', input);
  if (root === undefined) return { path: resolve(path) };
  return { path: relativeInside(resolve(root), resolve(root, path)).replaceAll(sep, '/') };
}

/** The bytes or the local path of a job's file. The job may have been written by any program. */
export async function unpackFile(
  file: unknown,
  root: string | undefined,
): Promise<string | Uint8Array> {
  const { path, base64 }: Record<string, unknown> = Object(file);
  if (typeof base64 === 'string') return Buffer.from(base64, 'base64');
  if (typeof path !== 'string') throw invalid("a job's file", '{ path } or { base64 }', file);
  if (root === undefined) {
    if (!isAbsolute(path))
      throw invalid("a job's path", 'absolute, as this worker has no root', path);
    return path;
  }
  const local = resolve(root, path);
  relativeInside(resolve(root), local);
  // A link may lead out of the root. A file that is missing is reported by whoever opens it.
  const real = await realpath(local).catch(() => undefined);
  if (real !== undefined) relativeInside(await realpath(root), real);
  return real ?? local;
}
