use std::cell::RefCell;
use std::collections::HashMap;
use std::marker::PhantomData;
use std::sync::{Arc, Mutex};

use napi::bindgen_prelude::{Function, JsObjectValue, Object, ToNapiValue};
use napi::{Env, JsValue, sys};

use super::{guard, to_js_error};
use crate::{Cancel, Result, Scheduler, lock};

/// The flags of the jobs that one JavaScript thread is waiting for.
#[derive(Default)]
struct Pending {
    next_id: u64,
    flags: HashMap<u64, Cancel>,
}

thread_local! {
    static PENDING: RefCell<Pending> = RefCell::default();
}

/// Stops a worker thread's jobs when it is terminated, since nobody is left to take the results.
pub(super) fn cancel_on_teardown(env: &Env) -> napi::Result<()> {
    env.add_env_cleanup_hook((), |()| {
        PENDING.take().flags.values().for_each(Cancel::cancel);
    })?;
    Ok(())
}

/// Scheduled work as JavaScript receives it: `{ result: Promise<T>, cancel() }`.
///
/// The caller's `AbortSignal` stays in TypeScript, where `runJob` connects it to `cancel`: napi
/// ignores a signal that has already fired, and refuses one that another addon has used.
pub struct Job<T> {
    object: sys::napi_value,
    output: PhantomData<T>,
}

impl<T> ToNapiValue for Job<T> {
    unsafe fn to_napi_value(_: sys::napi_env, job: Self) -> napi::Result<sys::napi_value> {
        Ok(job.object)
    }
}

/// Runs `work` on `scheduler`. Return the job from the export that made it, inside [`guard`].
///
/// The process stays alive until the job ends. Every failure, `QUEUE_FULL` included, arrives as a
/// rejection of the job's promise.
pub fn spawn<T: ToNapiValue + Send + 'static>(
    env: &Env,
    scheduler: &Scheduler,
    work: impl FnOnce(&Cancel) -> Result<T> + Send + 'static,
) -> Result<Job<T>> {
    let cancel = Cancel::default();
    let flag = cancel.clone();
    let raise: Function<(), ()> = env.create_function_from_closure("cancel", move |_| {
        guard(|| {
            flag.cancel();
            Ok(())
        })
    })?;
    let mut object = Object::new(env)?;
    object.set_named_property("cancel", raise)?;
    let (deferred, promise) = env.create_deferred()?;
    object.set_named_property("result", promise)?;

    let id = PENDING.with_borrow_mut(|pending| {
        pending.next_id += 1;
        pending.flags.insert(pending.next_id, cancel.clone());
        pending.next_id
    });
    let settle = move |result: Result<T>| {
        deferred.resolve(move |_| {
            PENDING.with_borrow_mut(|pending| pending.flags.remove(&id));
            result.map_err(to_js_error)
        });
    };
    // A dropped deferred would leave its promise pending for ever, so a refusal must get it back.
    let settle = Arc::new(Mutex::new(Some(settle)));
    let report = move |result| {
        if let Some(settle) = lock(&settle).take() {
            settle(result);
        }
    };
    if let Err(refusal) = scheduler.submit(cancel, work, report.clone()) {
        report(Err(refusal));
    }
    Ok(Job {
        object: object.raw(),
        output: PhantomData,
    })
}
