//! Moving windows into and out of CTranslate2's tensors.

use std::ffi::c_void;
use std::fmt::Display;
use std::sync::Arc;

use ct2rs::sys::{Device, StorageView};
use nif_support::{Code, Error, Result};

use super::WINDOW_FRAMES;

/// Positions in the encoder's output: its second convolution has a stride of 2.
const POSITIONS: usize = WINDOW_FRAMES / 2;

unsafe extern "C" {
    fn nif_copy_floats(tensor: *const c_void, out: *mut f32) -> bool;
}

/// The encoder's output for one window. Clones share it.
#[derive(Clone)]
pub struct Encoded {
    batch: Arc<Vec<f32>>,
    index: usize,
    width: usize,
}

impl Encoded {
    /// Splits the output for `count` windows, which must be in main memory.
    pub(super) fn split(output: &StorageView, count: usize) -> Result<Vec<Self>> {
        let mut values = vec![0.0; output.size() as usize];
        // SAFETY: the view derefs to the C++ tensor, and `values` has room for all its elements.
        if !unsafe { nif_copy_floats((&raw const **output).cast(), values.as_mut_ptr()) } {
            return Err(failure("cannot read the encoder's output"));
        }
        let width = values.len() / count / POSITIONS;
        let batch = Arc::new(values);
        let window = |index| Self {
            batch: Arc::clone(&batch),
            index,
            width,
        };
        Ok((0..count).map(window).collect())
    }

    /// Lends `windows`, of which there must be at least one, to `call` as one tensor.
    pub(super) fn stacked<T, E: Display>(
        windows: &[&Self],
        call: impl FnOnce(&StorageView) -> std::result::Result<T, E>,
    ) -> Result<T> {
        let rows: Vec<&[f32]> = windows.iter().map(|window| window.values()).collect();
        stacked(&rows, [POSITIONS, windows[0].width], call)
    }

    fn values(&self) -> &[f32] {
        let size = POSITIONS * self.width;
        &self.batch[self.index * size..][..size]
    }
}

/// Lends matrices of one `shape` to `call` as one tensor.
pub(super) fn stacked<T, E: Display>(
    matrices: &[&[f32]],
    shape: [usize; 2],
    call: impl FnOnce(&StorageView) -> std::result::Result<T, E>,
) -> Result<T> {
    let [rows, columns] = shape;
    if matrices.iter().any(|matrix| matrix.len() != rows * columns) {
        return Err(failure(format!("a window is not {rows} by {columns}")));
    }
    let mut values = matrices.concat();
    let tensor = StorageView::new(&[matrices.len(), rows, columns], &mut values, Device::CPU);
    call(&tensor.map_err(failure)?).map_err(failure)
}

pub(super) fn failure(cause: impl Display) -> Error {
    Error::new(Code::InferenceError, format!("inference failed: {cause}")).caused_by(cause)
}
