// The memory that both languages see. `binding/frame.rs` has the same layout, and the reasons.
import { native } from './native.ts';

export const HANDLE = 0;
export const KEY_LENGTH = 1;
export const KEY_SPLIT = 2;
export const INDEX = 3;
export const COUNT = 4;
export const TAPE_LENGTH = 5;
export const SECOND = 6;
/** Set while the key area is in use and the user's code may run. */
export const PACKING = 7;

export const SPILLED = -1;
export const DOUBLES = -2;

const REGISTER_BYTES = 8 * 4;
const KEY_BYTES = 16 * 1024;
const frame = native.attach();

export const registers: Int32Array = new Int32Array(frame, 0, REGISTER_BYTES / 4);
export const keyArea: Buffer = Buffer.from(frame, REGISTER_BYTES, KEY_BYTES);
export const tapeWords: Int32Array = new Int32Array(frame, REGISTER_BYTES + KEY_BYTES);
export const tapeDoubles: Float64Array = new Float64Array(frame, REGISTER_BYTES + KEY_BYTES);
