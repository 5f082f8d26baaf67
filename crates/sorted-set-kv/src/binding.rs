//! The functions that TypeScript calls. A store is an integer handle, and requests are packed bytes.

mod local;

use std::path::Path;
use std::sync::{Arc, LazyLock};

use napi::Env;
use napi::bindgen_prelude::{Buffer, BufferSlice};
use napi_derive::napi;
use nif_support::Scheduler;
use nif_support::js::{Job, guard, spawn};

use self::local::Opened;
use crate::failure::is_would_wait;
use crate::inspect::{self, Report};
use crate::protocol::ALONE;
use crate::registry::Lease;
use crate::storage::Pace;

nif_support::export_init!();

static LIFECYCLE: LazyLock<Scheduler> = LazyLock::new(|| Scheduler::new("kv open", 4, 4096));
static INSPECTIONS: LazyLock<Scheduler> = LazyLock::new(|| Scheduler::new("kv check", 2, 4096));

/// Registers the buffer that `readNow` and `writeNow` use on this thread.
#[napi]
pub fn attach(env: &Env, scratch: Buffer) -> napi::Result<()> {
    guard(|| local::with(|local| local.attach(env, scratch)))
}

#[napi(ts_return_type = "{ result: Promise<number>; cancel(): void }")]
pub fn open(env: &Env, path: String, cache_bytes: f64) -> napi::Result<Job<Opened>> {
    guard(|| {
        spawn(env, &LIFECYCLE, move |_| {
            Lease::open(Path::new(&path), cache_bytes as usize).map(Opened)
        })
    })
}

/// Call it when the handle's reads and writes have ended.
#[napi(ts_return_type = "{ result: Promise<void>; cancel(): void }")]
pub fn close(env: &Env, handle: u32) -> napi::Result<Job<()>> {
    guard(|| {
        let lease = local::with(|local| local.take(handle))?.lease;
        spawn(env, &LIFECYCLE, move |_| {
            Arc::into_inner(lease).map_or(Ok(()), Lease::close)
        })
    })
}

#[napi(ts_return_type = "{ result: Promise<Report>; cancel(): void }")]
pub fn check(env: &Env, path: String) -> napi::Result<Job<Report>> {
    guard(|| {
        spawn(env, &INSPECTIONS, move |cancel| {
            inspect::check(Path::new(&path), cancel)
        })
    })
}

#[napi(ts_return_type = "{ result: Promise<Report>; cancel(): void }")]
pub fn repair(env: &Env, path: String, into: String) -> napi::Result<Job<Report>> {
    guard(|| {
        spawn(env, &INSPECTIONS, move |cancel| {
            inspect::repair(Path::new(&path), Path::new(&into), cancel)
        })
    })
}

/// Answers the request in the scratch buffer. Unless `patient`, it gives -1 rather than wait.
#[napi]
pub fn read_now(handle: u32, len: u32, patient: bool) -> napi::Result<f64> {
    let pace = if patient {
        Pace::Patient
    } else {
        Pace::Immediate
    };
    guard(|| {
        local::with(|local| {
            local.exchange(handle, len, |store, request, out| {
                match store.read(request, pace, out) {
                    Err(error) if is_would_wait(&error) => Ok(false),
                    result => result.map(|()| true),
                }
            })
        })
    })
}

/// Answers a request too long for the scratch buffer. Returns the length for `takeReply`.
#[napi]
pub fn read_long(handle: u32, request: &[u8]) -> napi::Result<f64> {
    guard(|| {
        local::with(|local| {
            let store = Arc::clone(&local.handle(handle)?.lease);
            let out = local.reply();
            out.clear();
            store.read(request, Pace::Patient, out)?;
            Ok(out.len() as f64)
        })
    })
}

/// Commits the group in the scratch buffer with no fsync, or gives -1 rather than wait.
#[napi]
pub fn write_now(handle: u32, len: u32) -> napi::Result<f64> {
    guard(|| {
        local::with(|local| {
            local.exchange(handle, len, |store, group, out| {
                Ok(store.write_group_now(group, out))
            })
        })
    })
}

/// Fetches the last reply, when the scratch buffer does not have it.
#[napi]
pub fn take_reply(mut target: BufferSlice<'_>) -> napi::Result<()> {
    guard(|| {
        local::with(|local| {
            local.take_reply(&mut target);
            Ok(())
        })
    })
}

#[napi(ts_return_type = "{ result: Promise<Buffer>; cancel(): void }")]
pub fn read(env: &Env, handle: u32, group: &[u8]) -> napi::Result<Job<Buffer>> {
    guard(|| {
        local::with(|local| {
            let handle = local.handle(handle)?;
            let (store, group) = (Arc::clone(&handle.lease), group.to_vec());
            if group.starts_with(&ALONE) {
                return spawn(env, &handle.long_reads, move |_| {
                    Ok(store.read_alone(&group[ALONE.len()..]).into())
                });
            }
            spawn(env, &handle.reads, move |_| {
                store.read_group(&group).map(Buffer::from)
            })
        })
    })
}

#[napi(ts_return_type = "{ result: Promise<Buffer>; cancel(): void }")]
pub fn write(env: &Env, handle: u32, group: &[u8], sync: bool) -> napi::Result<Job<Buffer>> {
    guard(|| {
        local::with(|local| {
            let handle = local.handle(handle)?;
            let (store, group) = (Arc::clone(&handle.lease), group.to_vec());
            spawn(env, &handle.writes, move |cancel| {
                (store.write_group(&group, sync, cancel)).map(Buffer::from)
            })
        })
    })
}

#[napi(ts_return_type = "{ result: Promise<void>; cancel(): void }")]
pub fn compact(env: &Env, handle: u32) -> napi::Result<Job<()>> {
    guard(|| {
        local::with(|local| {
            let handle = local.handle(handle)?;
            let store = Arc::clone(&handle.lease);
            spawn(env, &handle.writes, move |_| store.writer().compact())
        })
    })
}

/// Holds back the writes of every thread until `resume`.
#[napi(ts_return_type = "{ result: Promise<void>; cancel(): void }")]
pub fn pause(env: &Env, handle: u32) -> napi::Result<Job<()>> {
    guard(|| {
        local::with(|local| {
            let own = local.handle(handle)?;
            let store = Arc::clone(&own.lease);
            own.pauses.push(store.pause());
            spawn(env, &own.waits, move |_| {
                drop(store.writer());
                Ok(())
            })
        })
    })
}

#[napi]
pub fn resume(handle: u32) -> napi::Result<()> {
    guard(|| {
        local::with(|local| {
            local.handle(handle)?.pauses.pop();
            Ok(())
        })
    })
}

/// Ends at the next push to any queue, from any thread.
#[napi(ts_return_type = "{ result: Promise<void>; cancel(): void }")]
pub fn next_push(env: &Env, handle: u32) -> napi::Result<Job<()>> {
    guard(|| {
        local::with(|local| {
            let handle = local.handle(handle)?;
            let pushes = Arc::clone(&handle.lease.pushes);
            let seen = pushes.get();
            spawn(env, &handle.waits, move |cancel| {
                pushes.wait_until(cancel, |count| count != seen)
            })
        })
    })
}

/// Ends every `nextPush` early. Cancelling one would take until its thread next looks.
#[napi]
pub fn wake(handle: u32) -> napi::Result<()> {
    guard(|| {
        local::with(|local| {
            local.handle(handle)?.lease.pushes.add(1);
            Ok(())
        })
    })
}
