use std::cell::RefCell;
use std::rc::Rc;

use napi::bindgen_prelude::{FnArgs, Function, FunctionRef, Unknown};
use napi::{Env, Status};

use crate::{Code, Error, Result, catch_panic};

type FactoryArgs = FnArgs<(&'static str, String, Option<String>)>;

/// The TypeScript function that makes a `NifError` from a code, a message and a cause.
pub type ErrorFactory<'env> = Function<'env, FactoryArgs, Unknown<'static>>;

struct Registered {
    env: Env,
    factory: FunctionRef<FactoryArgs, Unknown<'static>>,
}

thread_local! {
    static REGISTERED: RefCell<Option<Rc<Registered>>> = const { RefCell::new(None) };
}

pub(super) fn register(env: &Env, factory: ErrorFactory<'_>) -> napi::Result<()> {
    let factory = factory.create_ref()?;
    REGISTERED.set(Some(Rc::new(Registered { env: *env, factory })));
    // The reference must go while its environment lives, which is before the thread ends.
    env.add_env_cleanup_hook((), |()| drop(REGISTERED.take()))?;
    Ok(())
}

/// Runs the body of an export. Its error, or its panic, is thrown as a `NifError`.
#[inline]
pub fn guard<T>(body: impl FnOnce() -> Result<T>) -> napi::Result<T> {
    catch_panic(body).map_err(to_js_error)
}

/// Wraps a `NifError` for napi to throw or reject with. Call it on a JavaScript thread.
#[cold]
pub fn to_js_error(error: Error) -> napi::Error {
    let made = REGISTERED.with_borrow(Clone::clone).and_then(|registered| {
        let factory = registered.factory.borrow_back(&registered.env).ok()?;
        let parts = (
            error.code.as_str(),
            error.message.clone(),
            error.cause.clone(),
        );
        factory.call(parts.into()).ok()
    });
    match made {
        Some(value) => value.into(),
        // JavaScript cannot be called: the thread is being torn down, or is out of stack.
        None => napi::Error::new(Status::GenericFailure, error.to_string()),
    }
}

impl From<napi::Error> for Error {
    fn from(cause: napi::Error) -> Self {
        let message = format!("a call into Node failed: {}", cause.reason);
        Self::new(Code::NativeError, message).caused_by(cause)
    }
}
