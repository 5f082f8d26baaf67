import { createHash } from 'node:crypto';
import { type FileHandle, open } from 'node:fs/promises';
import { messageOf, NifError } from '../../../core/src/errors.ts';
import type { Backend, Write } from '../backend.ts';
import type { DumpSummary } from '../types.ts';
import {
  CHECKSUM,
  CHECKSUM_BYTES,
  fileError,
  HEADER_BYTES,
  MAGIC,
  MAX_BLOCK_BYTES,
  parseBlock,
  VERSION,
} from './format.ts';

export async function restore(
  backend: Backend,
  path: string,
  isEmpty: () => Promise<boolean>,
): Promise<DumpSummary> {
  let file: FileHandle | undefined;
  try {
    file = await open(path);
    const summary = { keys: 0, items: 0 };
    await readDump(file, path, (writes) => {
      for (const { op } of writes) summary[op === 'add' ? 'keys' : 'items']++;
    });
    if (!(await isEmpty())) {
      throw new NifError('INVALID_REQUEST', 'restore needs an empty store; clear() it first');
    }
    await readDump(file, path, (writes) => backend.batch(writes));
    await backend.flush();
    return summary;
  } catch (error) {
    throw fileError(error, path);
  } finally {
    await file?.close();
  }
}

function checkHeader(header: Buffer, path: string): void {
  if (header.length < HEADER_BYTES || header.toString('latin1', 0, MAGIC.length) !== MAGIC) {
    throw new NifError('UNSUPPORTED_FORMAT', `${path} is not a dump that backup() wrote`);
  }
  const version = header.readUInt32LE(MAGIC.length);
  if (version !== VERSION) {
    const message = `${path} has dump format ${version}, and this release reads format ${VERSION}; upgrade @nif/sorted-set-kv`;
    throw new NifError('UNSUPPORTED_FORMAT', message);
  }
}

/** Hands over the writes of each block. Only when it returns is the file known to be whole. */
async function readDump(
  file: FileHandle,
  path: string,
  take: (writes: Write[]) => unknown,
): Promise<void> {
  const damaged = (what: string): NifError =>
    new NifError('CORRUPT_STORE', `the dump ${path} is damaged (${what}); use another backup`);
  const hash = createHash(CHECKSUM);
  let position = 0;
  const read = async (size: number): Promise<Buffer> => {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(size), 0, size, position);
    position += bytesRead;
    return buffer.subarray(0, bytesRead);
  };
  const readHashed = async (size: number): Promise<Buffer> => {
    const bytes = await read(size);
    if (bytes.length < size) throw damaged('it is cut short');
    hash.update(bytes);
    return bytes;
  };

  const header = await read(HEADER_BYTES);
  checkHeader(header, path);
  hash.update(header);
  let size = (await readHashed(4)).readUInt32LE();
  while (size > 0) {
    if (size > MAX_BLOCK_BYTES) throw damaged('a block is too long');
    // Each block is read together with the length of the next.
    const bytes = await readHashed(size + 4);
    let writes: Write[];
    try {
      writes = parseBlock(bytes.subarray(0, size));
    } catch (error) {
      throw damaged(messageOf(error));
    }
    await take(writes);
    size = bytes.readUInt32LE(size);
  }
  if (!hash.digest().equals(await read(CHECKSUM_BYTES + 1))) throw damaged('wrong checksum');
}
