import { types } from 'node:util';
import { NifError } from '../../core/src/errors.ts';
import { invalid } from '../../core/src/validate.ts';

const BYTES = BigInt64Array.BYTES_PER_ELEMENT;

/**
 * Views bytes as native-endian signed 64-bit integers, sharing their memory. Bytes that do not
 * start at a multiple of 8 in their buffer cannot be viewed, and are copied. O(1) when they are
 * shared.
 *
 * @example
 * ```ts
 * const bytes = Buffer.from(BigInt64Array.of(3n, 1n, 4n).buffer);
 * sort(packed(bytes)); // => BigInt64Array.of(1n, 3n, 4n)
 * ```
 */
export function packed(bytes: ArrayBufferView | ArrayBufferLike): BigInt64Array {
  const isView = ArrayBuffer.isView(bytes);
  if (!isView && !types.isAnyArrayBuffer(bytes)) {
    throw invalid('bytes', 'a Buffer, a typed array or an ArrayBuffer', bytes);
  }
  let view: Uint8Array;
  try {
    view = isView
      ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
      : new Uint8Array(bytes);
  } catch (cause) {
    throw new NifError('INVALID_REQUEST', 'the buffer is detached; was it transferred?', { cause });
  }
  if (view.length % BYTES !== 0)
    throw invalid('the number of bytes', 'a multiple of 8', view.length);
  if (view.byteOffset % BYTES !== 0) view = view.slice();
  return new BigInt64Array(view.buffer, view.byteOffset, view.length / BYTES);
}
