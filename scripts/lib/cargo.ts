import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { addonConfig, PLATFORM, TRIPLES } from './packages.ts';
import { buildCache, root } from './paths.mjs';
import { fail, outputOf } from './process.ts';
import { wheelDirectory } from './wheels.ts';

export const targetDirectory: string = process.env.CARGO_TARGET_DIR || join(buildCache, 'target');

export function targetTriple(): string {
  return (
    TRIPLES[process.env.NIF_TARGET ?? ''] ??
    /^host: (.+)$/m.exec(outputOf('rustc', ['-vV']) ?? '')?.[1] ??
    fail('rustc did not name its host.')
  );
}

/** The features to build a package with, or `undefined` for its crate's defaults. */
export function featuresOf(name: string): string[] | undefined {
  const chosen = process.env[`NIF_${name.toUpperCase().replaceAll('-', '_')}_FEATURES`];
  return chosen?.split(/[\s,]+/).filter(Boolean) ?? addonConfig(name).features?.[PLATFORM];
}

/** The flags that select a package's features. */
export function featureFlags(name: string): string[] {
  const features = featuresOf(name);
  return features ? ['--no-default-features', '--features', features.join(',')] : [];
}

/** Writes `.cargo/config.toml`, after which plain `cargo` commands share their output with ours. */
export function configureCargo(): void {
  const triple = targetTriple();
  const lines = [
    '# Written by scripts/lib/cargo.ts.',
    '[build]',
    // napi always names the target, and cargo keeps output with and without one apart.
    `target = "${triple}"`,
    `target-dir = ${JSON.stringify(targetDirectory)}`,
    '[env]',
    'GRAALVM_HOME = { value = "crates/pdf-extract/graalvm-stand-in", relative = true, force = true }',
    ...prebuiltDnnl(triple),
  ];
  writeIfChanged(join(root, '.cargo', 'config.toml'), `${lines.join('\n')}\n`);
  forgetOtherCheckouts(triple);
}

/** A table named for a crate's `links` key replaces its build script: oneDNN's takes up to an hour. */
function prebuiltDnnl(triple: string): string[] {
  const [library, include] = [
    ['onednn-cpu-gomp', 'lib'],
    ['onednn-devel-cpu-gomp', 'include'],
  ].map(([project, folder]) => {
    const wheel = addonConfig('whisper').wheels.find((each) => each.project === project);
    const directory = wheel && wheelDirectory(wheel);
    return (
      directory && join(directory, `${project.replaceAll('-', '_')}-2023.2.0.data/data`, folder)
    );
  });
  if (!library || !include) return [];
  return [
    `[target.${triple}.dnnl]`,
    'rustc-link-lib = ["dylib=dnnl"]',
    `rustc-link-search = [${JSON.stringify(`native=${library}`)}]`,
    `INCLUDE_PATH = ${JSON.stringify(include)}`,
    `LIBRARY_PATH = ${JSON.stringify(library)}`,
  ];
}

/**
 * Cargo judges our crates by file times alone, so it would pass off another checkout's newer build
 * as this one's. Dependencies are the same everywhere and stay.
 */
function forgetOtherCheckouts(triple: string): void {
  if (!writeIfChanged(join(targetDirectory, 'last-checkout'), root)) return;
  for (const side of ['', triple]) {
    const fingerprints = join(targetDirectory, side, 'release', '.fingerprint');
    for (const entry of existsSync(fingerprints) ? readdirSync(fingerprints) : []) {
      if (entry.startsWith('nif-'))
        rmSync(join(fingerprints, entry), { recursive: true, force: true });
    }
  }
}

function writeIfChanged(file: string, text: string): boolean {
  if (existsSync(file) && readFileSync(file, 'utf8') === text) return false;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
  return true;
}
