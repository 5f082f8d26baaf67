// Finds, or gets, Rust's standard library for another platform.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { outputOf } from '../lib/process.ts';

function inRustlib(...path: string[]): boolean {
  const sysroot = outputOf('rustc', ['--print', 'sysroot'])?.trim() ?? '';
  return existsSync(join(sysroot, 'lib', 'rustlib', ...path));
}

/** The settings with which cargo can build for `triple`, or `undefined` if it cannot. */
export function settingsFor(triple: string): NodeJS.ProcessEnv | undefined {
  if (inRustlib(triple)) return {};
  // With its source, the library is compiled along with the crate.
  if (inRustlib('src'))
    return { RUSTC_BOOTSTRAP: '1', CARGO_UNSTABLE_BUILD_STD: 'std,panic_unwind' };
  outputOf('rustup', ['target', 'add', triple]);
  return inRustlib(triple) ? {} : undefined;
}
