// PDF's oldest encryption, 40-bit RC4, with the empty password.
import { createHash } from 'node:crypto';

const PADDING = Buffer.from(
  '28bf4e5e4e758a4164004e56fffa01082e2e00b6d0683e802f0ca9fe6453697a',
  'hex',
);
const md5 = (...parts) => createHash('md5').update(Buffer.concat(parts)).digest();

function rc4(key, data) {
  const state = Array.from({ length: 256 }, (_, index) => index);
  let [i, j] = [0, 0];
  const swap = () => {
    [state[i], state[j]] = [state[j], state[i]];
  };
  for (; i < 256; i++) {
    j = (j + state[i] + key[i % key.length]) % 256;
    swap();
  }
  [i, j] = [0, 0];
  return data.map((byte) => {
    i = (i + 1) % 256;
    j = (j + state[i]) % 256;
    swap();
    return byte ^ state[(state[i] + state[j]) % 256];
  });
}

/** The entries for a trailer, and a function that encrypts the stream of an object below 256. */
export function rc4Lock() {
  const [owner, id] = [Buffer.alloc(32, 1), Buffer.alloc(16, 2)];
  const key = md5(PADDING, owner, Buffer.alloc(4, 0xff), id).subarray(0, 5);
  const [o, u, i] = [owner, rc4(key, PADDING), id].map((bytes) => `<${bytes.toString('hex')}>`);
  return {
    trailer: `/Encrypt << /Filter /Standard /V 1 /R 2 /P -1 /O ${o} /U ${u} >> /ID [${i} ${i}]`,
    encrypt: (number, data) => rc4(md5(key, Buffer.of(number, 0, 0, 0, 0)).subarray(0, 10), data),
  };
}
