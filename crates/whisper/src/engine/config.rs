//! Where a model runs, in which number format and on how many threads.

use std::num::NonZeroUsize;
use std::thread;

use ct2rs::sys;
use nif_support::{Error, Result};

/// A decoder step is too short to split further, and waits on memory long before this.
const MAX_DEFAULT_THREADS: usize = 8;

/// The kind of processor that runs a model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Device {
    /// CUDA where it is built in and present, otherwise the CPU.
    #[default]
    Auto,
    Cpu,
    Cuda,
}

/// The number format of the weights and of the arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ComputeType(sys::ComputeType);

impl ComputeType {
    /// Reads one of CTranslate2's names, such as `int8` or `float32`.
    pub fn parse(name: &str) -> Result<Self> {
        Ok(Self(match name {
            "default" => sys::ComputeType::DEFAULT,
            "auto" => sys::ComputeType::AUTO,
            "float32" => sys::ComputeType::FLOAT32,
            "float16" => sys::ComputeType::FLOAT16,
            "bfloat16" => sys::ComputeType::BFLOAT16,
            "int8" => sys::ComputeType::INT8,
            "int8_float32" => sys::ComputeType::INT8_FLOAT32,
            "int8_float16" => sys::ComputeType::INT8_FLOAT16,
            "int8_bfloat16" => sys::ComputeType::INT8_BFLOAT16,
            "int16" => sys::ComputeType::INT16,
            _ => return Err(Error::invalid(format!("unknown computeType {name:?}"))),
        }))
    }
}

/// How to load a model.
#[derive(Clone, Debug)]
pub struct EngineConfig {
    pub device: Device,
    pub compute_type: ComputeType,
    /// One copy of the model is loaded on each. Empty means device 0.
    pub device_indices: Vec<u32>,
    /// `None` stays within the cores that the process may use.
    pub threads: Option<usize>,
    /// `false` leaves all arithmetic and allocation to CTranslate2.
    pub tuned_kernels: bool,
}

/// How many devices of a kind this build can use.
pub fn device_count(device: Device) -> usize {
    usize::try_from(sys::get_device_count(device.to_ct2())).unwrap_or(0)
}

impl Device {
    /// `Cpu` or `Cuda`: what `Auto` stands for here.
    pub fn resolve(self) -> Self {
        match self {
            Self::Auto if device_count(Self::Cuda) > 0 => Self::Cuda,
            Self::Auto => Self::Cpu,
            chosen => chosen,
        }
    }

    fn to_ct2(self) -> sys::Device {
        match self.resolve() {
            Self::Cuda => sys::Device::CUDA,
            _ => sys::Device::CPU,
        }
    }
}

impl EngineConfig {
    pub(super) fn thread_count(&self) -> usize {
        // The standard library honours both the affinity mask and the cgroup quota.
        let usable = || thread::available_parallelism().map_or(1, NonZeroUsize::get);
        self.threads
            .unwrap_or_else(|| usable().min(MAX_DEFAULT_THREADS))
            .max(1)
    }

    pub(super) fn to_ct2(&self, threads: usize) -> Result<sys::Config> {
        let device = self.device.resolve();
        let count = device_count(device);
        if count == 0 {
            return Err(Error::invalid(
                if cfg!(any(feature = "cuda", feature = "cuda-dynamic")) {
                    "device is 'cuda' but no CUDA device was found; use 'cpu' or 'auto'"
                } else {
                    "device is 'cuda' but this build has no CUDA support; use 'cpu' or 'auto'"
                },
            ));
        }
        if let Some(index) = self.device_indices.iter().find(|&&i| i as usize >= count) {
            return Err(Error::invalid(format!(
                "deviceIndices must be below {count}, the number of such devices, received {index}"
            )));
        }
        // A repeated index would load a second copy of the model on the same device.
        let mut device_indices: Vec<i32> = self.device_indices.iter().map(|&i| i as i32).collect();
        device_indices.sort_unstable();
        device_indices.dedup();
        if device_indices.is_empty() {
            device_indices.push(0);
        }
        Ok(sys::Config {
            device: device.to_ct2(),
            compute_type: self.compute_type.0,
            device_indices,
            num_threads_per_replica: threads,
            ..sys::Config::default()
        })
    }
}
