//! Compiles the C++ that sits between this crate and CTranslate2, and sets up the link.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const TENSOR: &str = "src/engine/tensor.cc";
const HOOKS: &str = "src/engine/tuned/hooks/hooks.cc";

fn main() {
    napi_build::setup();
    println!("cargo::rerun-if-changed={TENSOR}");
    println!("cargo::rerun-if-changed={HOOKS}");
    println!("cargo::rustc-check-cfg=cfg(tuned)");

    let mut glue = cc::Build::new();
    glue.cpp(true).std("c++17").file(TENSOR);
    glue.flag("-isystem").flag(engine_headers());
    if variable("TARGET") == "x86_64-unknown-linux-gnu" && feature("DNNL") && !feature("MKL") {
        println!("cargo::rustc-cfg=tuned");
        glue.file(HOOKS).flag("-fno-access-control");
        let hooks = fs::read_to_string(HOOKS).expect("the hooks can be read");
        for symbol in hooks.lines().filter_map(wrapped_symbol) {
            println!("cargo::rustc-link-arg=-Wl,--wrap={symbol}");
        }
    }
    glue.compile("nif_whisper_glue");

    if variable("CARGO_CFG_TARGET_OS") == "linux" {
        // oneDNN is shipped beside the addon.
        println!("cargo::rustc-link-arg=-Wl,-rpath,$ORIGIN");
    }
}

fn wrapped_symbol(line: &str) -> Option<&str> {
    line.strip_prefix("WRAP(\"")?.split('"').next()
}

fn feature(name: &str) -> bool {
    env::var_os(format!("CARGO_FEATURE_{name}")).is_some()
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
