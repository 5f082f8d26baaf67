// Calls that the addon answers at once, through one buffer that it knows already.
import { native } from '../native.ts';
import { Packer, Unpacker } from '../packing.ts';

const scratch = Buffer.allocUnsafeSlow(64 << 10);
native.attach(scratch);

const request = new Packer(scratch);
const reply = new Unpacker(scratch);

/** The packer for the next `readNow`. */
export function startRead(): Packer {
  request.reset();
  return request;
}

function takeReply(length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  native.takeReply(bytes);
  return bytes;
}

/**
 * Answers the read that has just been packed. The reply lasts until the next call. Unless
 * `patient`, it gives nothing rather than wait for the disk, for a commit or for a long scan.
 */
export function readNow(handle: number, patient: boolean): Unpacker | undefined {
  if (request.bytes !== scratch) {
    return patient ? new Unpacker(takeReply(native.readLong(handle, request.packed()))) : undefined;
  }
  const length = native.readNow(handle, request.length, patient);
  if (length < 0) return undefined;
  if (length > scratch.length) return new Unpacker(takeReply(length));
  reply.at = 0;
  reply.end = length;
  return reply;
}

/** Commits a small group of writes and gives the replies, unless it would have to wait. */
export function writeNow(handle: number, group: Buffer): Buffer | undefined {
  if (group.length > scratch.length) return undefined;
  scratch.set(group);
  const length = native.writeNow(handle, group.length);
  if (length < 0) return undefined;
  return length > scratch.length ? takeReply(length) : Buffer.from(scratch.subarray(0, length));
}
