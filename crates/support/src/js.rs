//! The JavaScript edge: errors become `NifError`s, and scheduled work becomes a promise.

mod errors;
mod job;

pub use errors::{ErrorFactory, guard, to_js_error};
pub use job::{Job, spawn};

/// Prepares the addon for the calling JavaScript thread. See [`export_init`](crate::export_init).
pub fn init(env: &napi::Env, factory: ErrorFactory<'_>) -> napi::Result<()> {
    crate::panic::install_quiet_hook();
    errors::register(env, factory)?;
    job::cancel_on_teardown(env)
}

/// Exports the `init` function that the TypeScript loader calls on each thread. Every binding
/// module invokes this once.
#[macro_export]
macro_rules! export_init {
    () => {
        #[::napi_derive::napi(
            ts_args_type = "createError: (code: never, message: string, cause?: string) => Error"
        )]
        #[cfg_attr(test, allow(dead_code))]
        pub fn init(
            env: &::napi::Env,
            create_error: $crate::js::ErrorFactory<'_>,
        ) -> ::napi::Result<()> {
            $crate::catch_panic(|| Ok($crate::js::init(env, create_error)))
                .map_err($crate::js::to_js_error)?
        }
    };
}
