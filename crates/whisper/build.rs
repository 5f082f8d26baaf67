//! Compiles the C++ that sits between this crate and CTranslate2, and sets up the link.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

fn main() {
    napi_build::setup();

    let sources = ["src/engine/tensor.cc"];
    for source in sources {
        println!("cargo::rerun-if-changed={source}");
    }
    cc::Build::new()
        .cpp(true)
        .std("c++17")
        .flag("-isystem")
        .flag(engine_headers())
        .files(sources)
        .compile("nif_whisper_glue");

    if variable("CARGO_CFG_TARGET_OS") == "linux" {
        // oneDNN is shipped beside the addon.
        println!("cargo::rustc-link-arg=-Wl,-rpath,$ORIGIN");
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("Cargo sets {name}"))
}

/// ct2rs does not tell its dependents where CTranslate2's headers are, but Cargo knows.
fn engine_headers() -> PathBuf {
    let output = Command::new(variable("CARGO"))
        .args(["metadata", "--format-version=1", "--filter-platform"])
        .arg(variable("TARGET"))
        .output()
        .expect("cargo metadata runs");
    String::from_utf8_lossy(&output.stdout)
        .split("\"manifest_path\":\"")
        .filter_map(|rest| Path::new(rest.split('"').next()?).parent())
        .map(|package| package.join("CTranslate2/include"))
        .find(|headers| headers.is_dir())
        .unwrap_or_else(|| {
            let problem = String::from_utf8_lossy(&output.stderr);
            panic!("cannot find the source of ct2rs: {problem}")
        })
}
