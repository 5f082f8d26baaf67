// Reads a dump, and checks it on the way.
import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import { messageOf, NifError } from '../../../core/src/errors.ts';
import type { Write } from '../backend.ts';
import {
  CHECKSUM,
  CHECKSUM_BYTES,
  HEADER_BYTES,
  MAGIC,
  MAX_BLOCK_BYTES,
  parseBlock,
  VERSION,
} from './format.ts';

const READ_BYTES = 1 << 20;
/** Small blocks are handed over together, until they reach this size. */
const LOAD_BYTES = 128 << 10;

export class DumpReader {
  version = 0;
  readonly #file: FileHandle;
  readonly #path: string;
  readonly #hash = createHash(CHECKSUM);
  #unread: Buffer = Buffer.alloc(0);

  constructor(file: FileHandle, path: string) {
    this.#file = file;
    this.#path = path;
  }

  damaged(what: string): NifError {
    return new NifError(
      'CORRUPT_STORE',
      `the dump ${this.#path} is damaged (${what}); use another backup`,
    );
  }

  /** Gives fewer bytes only at the end of the file. */
  async #take(size: number): Promise<Buffer> {
    while (this.#unread.length < size) {
      const bytes = Buffer.allocUnsafeSlow(size + READ_BYTES);
      const held = this.#unread.copy(bytes);
      const { bytesRead } = await this.#file.read(bytes, held, bytes.length - held);
      if (bytesRead === 0) break;
      this.#unread = bytes.subarray(0, held + bytesRead);
    }
    const taken = this.#unread.subarray(0, size);
    this.#unread = this.#unread.subarray(size);
    return taken;
  }

  async #takeHashed(size: number): Promise<Buffer> {
    const bytes = await this.#take(size);
    if (bytes.length < size) throw this.damaged('it is cut short');
    this.#hash.update(bytes);
    return bytes;
  }

  async readHeader(): Promise<void> {
    const header = await this.#take(HEADER_BYTES);
    if (header.length < HEADER_BYTES || header.toString('latin1', 0, MAGIC.length) !== MAGIC) {
      throw new NifError('UNSUPPORTED_FORMAT', `${this.#path} is not a dump that backup() wrote`);
    }
    this.version = header.readUInt32LE(MAGIC.length);
    if (this.version < 1 || this.version > VERSION) {
      const message = `${this.#path} has dump format ${this.version}, and this release reads formats up to ${VERSION}; upgrade @nif/sorted-set-kv`;
      throw new NifError('UNSUPPORTED_FORMAT', message);
    }
    this.#hash.update(header);
  }

  /** The writes that restore the dump. Only when they end is the file known to be whole. */
  async *writes(): AsyncGenerator<Write[]> {
    let [blocks, gathered]: [Write[][], number] = [[], 0];
    for (let size = (await this.#takeHashed(4)).readUInt32LE(); size > 0; ) {
      if (size > MAX_BLOCK_BYTES) throw this.damaged('a block is too long');
      // Each block is read together with the length of the next.
      const bytes = await this.#takeHashed(size + 4);
      try {
        blocks.push(parseBlock(bytes.subarray(0, size), this.version));
      } catch (error) {
        throw this.damaged(messageOf(error));
      }
      gathered += size;
      size = bytes.readUInt32LE(size);
      if (gathered >= LOAD_BYTES || size === 0) {
        yield blocks.flat();
        [blocks, gathered] = [[], 0];
      }
    }
    const stored = await this.#take(CHECKSUM_BYTES + 1);
    if (!this.#hash.digest().equals(stored)) throw this.damaged('wrong checksum');
  }
}
