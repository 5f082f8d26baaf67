// Work buffers, reused between calls because fresh memory costs more than most kernels do.
// A buffer is out of the pool while in use, so a callback may call back into the package.

const POOL_SIZE = 4;
const SMALL_BYTES = 64 << 10;
const KEEP_MS = 1000;

let pool: ArrayBuffer[] = [];
let sweeping = false;

export function borrow(bytes: number): ArrayBuffer {
  // The smallest that fits, since the same call may need the larger ones next.
  let best = -1;
  for (let i = 0; i < pool.length; i++) {
    const { byteLength } = pool[i];
    if (byteLength >= bytes && (best < 0 || byteLength < pool[best].byteLength)) best = i;
  }
  if (best >= 0) {
    const buffer = pool[best];
    pool[best] = pool[pool.length - 1];
    pool.pop();
    return buffer;
  }
  // Every pooled buffer is too small, so one makes way.
  pool.pop();
  return new ArrayBuffer(Math.ceil(bytes / SMALL_BYTES) * SMALL_BYTES);
}

export function giveBack(buffer: ArrayBuffer): void {
  if (pool.length < POOL_SIZE) pool.push(buffer);
  if (buffer.byteLength > SMALL_BYTES && !sweeping) {
    sweeping = true;
    setTimeout(sweep, KEEP_MS).unref();
  }
}

function sweep(): void {
  sweeping = false;
  pool = pool.filter((buffer) => buffer.byteLength <= SMALL_BYTES);
}
