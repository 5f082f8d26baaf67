// JSON that says exactly what is stored, and that is safe to show on a terminal.
import { isUtf8 } from 'node:buffer';

/** Controls that JSON leaves alone, and the marks that reorder or break a line. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function exact(this: Record<string, unknown>, key: string, converted: unknown): unknown {
  const value = this[key];
  if (value instanceof Buffer)
    return isUtf8(value) ? value.toString() : { base64: value.toString('base64') };
  if (typeof value === 'bigint')
    return value <= Number.MAX_SAFE_INTEGER ? Number(value) : `${value}`;
  return value === Infinity || value === -Infinity ? `${value}` : converted;
}

/** On one line. Bytes that are not UTF-8, and numbers that JSON would change, get a form of their own. */
export function toJson(value: unknown): string {
  return JSON.stringify(value, exact).replace(
    UNSAFE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
