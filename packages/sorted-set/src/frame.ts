// The memory that both languages see, and the native calls that take their input from it.
// `binding/frame.rs` has the same layout.
//
// V8 compiles a module's own constants into the code, but loads an exported one at each use. So the
// registers stay private to this module, behind functions that V8 inlines.
import { native } from './native.ts';

const HANDLE = 0;
const KEY_LENGTH = 1;
const KEY_SPLIT = 2;
const INDEX = 3;
const COUNT = 4;
const TAPE_LENGTH = 5;
const SECOND = 6;
const KEY_AREA_TAKEN = 7;

const SPILLED = -1;
const DOUBLES = -2;

const REGISTER_BYTES = 8 * 4;
const KEY_BYTES = 16 * 1024;

const frame = native.attach();
const registers = new Int32Array(frame, 0, REGISTER_BYTES / 4);
const keyArea = Buffer.from(frame, REGISTER_BYTES, KEY_BYTES);
const words = new Int32Array(frame, REGISTER_BYTES + KEY_BYTES);
const doubles = new Float64Array(frame, REGISTER_BYTES + KEY_BYTES);

const { insert, read, rekey, remove, removeAt, replace, search, searchBoth, status } =
  native.frameCalls();

export const keyBytes = (): Buffer => keyArea;

/** Reserves the key area, unless a call further up the stack has half a key in it. */
export function takeKeyArea(): boolean {
  if (registers[KEY_AREA_TAKEN] !== 0) return false;
  registers[KEY_AREA_TAKEN] = 1;
  return true;
}

export function releaseKeyArea(): void {
  registers[KEY_AREA_TAKEN] = 0;
}

/** Gives the next call the first `length` of `bytes` as its key, or as two that meet at `split`. */
export function setKey(bytes: Buffer, length: number, split = 0): void {
  if (bytes !== keyArea) native.spillKey(bytes.subarray(0, length));
  registers[KEY_LENGTH] = bytes === keyArea ? length : SPILLED;
  registers[KEY_SPLIT] = split;
}

export function insertKey(handle: number): number {
  registers[HANDLE] = handle;
  insert();
  return registers[INDEX];
}

export function removeKey(handle: number): number {
  registers[HANDLE] = handle;
  remove();
  return registers[INDEX];
}

export function searchKey(handle: number): number {
  registers[HANDLE] = handle;
  search();
  return registers[INDEX];
}

export function replaceKey(handle: number): [from: number, to: number] {
  registers[HANDLE] = handle;
  replace();
  return [registers[INDEX], registers[SECOND]];
}

export function searchKeys(handle: number): [first: number, second: number] {
  registers[HANDLE] = handle;
  searchBoth();
  return [registers[INDEX], registers[SECOND]];
}

export function rekeyKey(handle: number): [old: number, next: number] {
  registers[HANDLE] = handle;
  rekey();
  return [registers[INDEX], registers[SECOND]];
}

/** The size of a shared set. */
export function readSize(handle: number): number {
  registers[HANDLE] = handle;
  status();
  return registers[INDEX];
}

/** The version of a shared set, which is never negative. */
export function readVersion(handle: number): number {
  readSize(handle);
  return registers[SECOND] & 0x3fff_ffff;
}

export function removeIndex(handle: number, index: number): void {
  registers[HANDLE] = handle;
  registers[INDEX] = index;
  removeAt();
}

/** Fills the tape with as many of `count` values as fit, at least one, and returns its text. */
export function fillTape(handle: number, index: number, count: number): string | undefined {
  registers[HANDLE] = handle;
  registers[INDEX] = index;
  registers[COUNT] = count;
  return read();
}

export const tapeCount = (): number => registers[COUNT];
export const tapeHasDoubles = (): boolean => registers[TAPE_LENGTH] === DOUBLES;
export const tapeDouble = (index: number): number => doubles[index];

/** The tape's words, which the next read may overwrite. */
export function borrowTape(): Int32Array {
  return registers[TAPE_LENGTH] === SPILLED ? copyTape() : words;
}

export function copyTape(): Int32Array {
  if (registers[TAPE_LENGTH] !== SPILLED) return words.slice(0, registers[TAPE_LENGTH]);
  const spilled = new Int32Array(registers[SECOND]);
  native.takeSpilledTape(spilled);
  return spilled;
}
