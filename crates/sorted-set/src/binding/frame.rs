//! The memory that both languages see. `frame.ts` has the same layout.
//!
//! Node-API charges for every argument, so the hot functions take none: their handle, indices and
//! key are here already.

pub const KEY_BYTES: usize = 16 * 1024;
pub const TAPE_WORDS: usize = 8 * 1024;

/// In `key_len` or `tape_len`: the contents did not fit, and travel in a call of their own.
pub const SPILLED: i32 = -1;
/// In `tape_len`: the tape holds bare doubles.
pub const DOUBLES: i32 = -2;

#[repr(C)]
pub struct Frame {
    pub handle: u32,
    pub key_len: i32,
    /// The length of the first key, when there are two.
    pub key_split: u32,
    /// The position to read or remove, or the first answer of a call that is given keys.
    pub index: i32,
    pub count: u32,
    pub tape_len: i32,
    /// The second answer of a call that has two, or the length of a spilled tape.
    pub second: i32,
    /// Used by TypeScript alone.
    _packing: u32,
    pub key: [u8; KEY_BYTES],
    pub tape: [u32; TAPE_WORDS],
}
