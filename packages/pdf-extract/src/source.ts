import { resolve } from 'node:path';
import { types } from 'node:util';
import { NifError } from '../../core/src/errors.ts';
import { bytesOf, isStreamed, localPath, readBytes } from '../../core/src/input.ts';
import { invalid } from '../../core/src/validate.ts';
import type { Source } from './protocol.ts';
import type { Input } from './types.ts';

/** Reduces any input to a path or to bytes. A stream is read to its end, or to the limit. */
export async function toSource(
  input: Input,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Source> {
  if (typeof input === 'string' || input instanceof URL) return resolve(localPath(input, 'input'));
  if (ArrayBuffer.isView(input) || types.isAnyArrayBuffer(input)) {
    checkSize(input.byteLength, maxBytes);
    return input.byteLength === 0 ? [] : [bytesOf(input)];
  }
  if (!isStreamed(input)) {
    throw invalid('input', 'a path, a file URL, bytes, a Blob, a stream or a Response', input);
  }
  if (input instanceof Blob) checkSize(input.size, maxBytes);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const slice of readBytes(input, signal)) {
    size += slice.length;
    checkSize(size, maxBytes);
    chunks.push(new Uint8Array(slice));
  }
  return chunks;
}

function checkSize(size: number, maxBytes: number): void {
  if (size <= maxBytes) return;
  const message = `the input is larger than the limit of ${maxBytes} bytes; raise maxBytes to read it`;
  throw new NifError('LIMIT_EXCEEDED', message);
}
