// Type-checks the crates for macOS and Windows, which takes no linker and no SDK.
import { addonConfig, LIGHT } from '../lib/packages.ts';
import { run } from '../lib/process.ts';
import { settingsFor } from './toolchain.ts';

/** Whisper's build script compiles C and C++ for the target, which does take the SDK. */
const CHECKED: Record<string, readonly string[]> = {
  'aarch64-apple-darwin': [...LIGHT, 'pdf-extract'],
  'x86_64-pc-windows-msvc': LIGHT,
};

/** Returns a line for each platform, to say what was done. */
export function checkTypes(names: string[], tree: string, env: NodeJS.ProcessEnv): string[] {
  return Object.entries(CHECKED).map(([triple, possible]) => {
    const settings = settingsFor(triple);
    if (settings === undefined) return `${triple}: left out; run "rustup target add ${triple}"`;
    const checked = names.filter((name) => possible.includes(name));
    for (const name of checked) {
      const flags = ['--release', '--target', triple, '--package', addonConfig(name).crate];
      run('cargo', ['check', ...flags], { cwd: tree, env: { ...env, ...settings } });
    }
    return `${triple}: type-checked ${checked.join(', ') || 'nothing'}`;
  });
}
