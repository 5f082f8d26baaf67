// Messages over a socket: a u32 length, a u32 id, a u8 type, and that many bytes.
import type { Socket } from 'node:net';

export const Message = {
  /** From the holder, first. Its id is the version of the protocol. */
  hello: 0,
  /** From the holder, last. It has not run any request that it has not answered. */
  goodbye: 1,
  done: 2,
  failed: 3,
  read: 4,
  write: 5,
  syncedWrite: 6,
  /** Answered after the next commit. */
  watch: 7,
  pause: 8,
  resume: 9,
  compact: 10,
} as const;

const HEADER_BYTES = 9;
const EMPTY = Buffer.alloc(0);

export function frame(type: number, id: number, body: Buffer = EMPTY): Buffer {
  const bytes = Buffer.allocUnsafe(HEADER_BYTES + body.length);
  bytes.writeUInt32LE(body.length, 0);
  bytes.writeUInt32LE(id, 4);
  bytes[8] = type;
  bytes.set(body, HEADER_BYTES);
  return bytes;
}

export function onMessage(
  socket: Socket,
  take: (type: number, id: number, body: Buffer) => void,
): void {
  let parts: Buffer[] = [];
  let [held, needed] = [0, HEADER_BYTES];
  socket.on('data', (chunk: Buffer) => {
    parts.push(chunk);
    held += chunk.length;
    if (held < needed) return;
    const bytes = parts.length === 1 ? chunk : Buffer.concat(parts);
    for (let at = 0; ; at += needed) {
      held = bytes.length - at;
      needed = HEADER_BYTES + (held < HEADER_BYTES ? 0 : bytes.readUInt32LE(at));
      if (held < needed) {
        parts = held === 0 ? [] : [bytes.subarray(at)];
        return;
      }
      take(
        bytes[at + 8],
        bytes.readUInt32LE(at + 4),
        bytes.subarray(at + HEADER_BYTES, at + needed),
      );
    }
  });
  // The event `close` follows, and both ends act on that.
  socket.on('error', () => {});
}
