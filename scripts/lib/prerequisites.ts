import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';
import { fail, outputOf } from './process.ts';

interface Prerequisite {
  what: string;
  /** The packages that need it; all of them unless stated. */
  neededBy?: string[];
  present(): boolean;
  /** The command that installs it, by platform. Other platforms do not need it. */
  install: Partial<Record<NodeJS.Platform, string>>;
}

const RUST =
  /^rust-version = "(.+)"$/m.exec(readFileSync(join(root, 'Cargo.toml'), 'utf8'))?.[1] ?? '';
const RUSTUP = 'rustup update stable   (get rustup from https://rustup.rs)';

function runs(command: string, ...args: string[]): () => boolean {
  return () => outputOf(command, args) !== undefined;
}

function hasRust(): boolean {
  const version = /^cargo (\S+)/.exec(outputOf('cargo', ['--version']) ?? '')?.[1];
  return version !== undefined && version.localeCompare(RUST, 'en', { numeric: true }) >= 0;
}

const PREREQUISITES: Prerequisite[] = [
  {
    what: `Rust ${RUST} or later`,
    present: hasRust,
    install: { linux: RUSTUP, darwin: RUSTUP, win32: RUSTUP },
  },
  {
    what: 'A C compiler',
    present: runs(process.env.CC?.split(' ')[0] || 'cc', '--version'),
    install: { linux: 'sudo apt-get install build-essential', darwin: 'xcode-select --install' },
  },
  {
    what: 'A C++ compiler',
    neededBy: ['whisper'],
    present: runs(process.env.CXX?.split(' ')[0] || 'c++', '--version'),
    install: { linux: 'sudo apt-get install g++', darwin: 'xcode-select --install' },
  },
  {
    what: 'Make',
    neededBy: ['whisper'],
    present: () => Boolean(process.env.CMAKE_GENERATOR) || runs('make', '--version')(),
    install: { linux: 'sudo apt-get install make', darwin: 'xcode-select --install' },
  },
  {
    what: 'CMake',
    neededBy: ['whisper'],
    present: runs('cmake', '--version'),
    install: {
      linux: 'sudo apt-get install cmake',
      darwin: 'brew install cmake',
      win32: 'winget install Kitware.CMake',
    },
  },
  {
    what: "OpenSSL's development files, for extractous's build script",
    neededBy: ['pdf-extract'],
    present: () => Boolean(process.env.OPENSSL_DIR) || runs('pkg-config', '--exists', 'openssl')(),
    install: { linux: 'sudo apt-get install libssl-dev pkg-config' },
  },
];

/** Ends the script, naming all that is missing, unless this machine can build `packages`. */
export function requirePrerequisites(packages: readonly string[]): void {
  const missing = PREREQUISITES.filter(
    ({ neededBy, install, present }) =>
      process.platform in install &&
      (neededBy?.some((name) => packages.includes(name)) ?? true) &&
      !present(),
  );
  if (missing.length === 0) return;
  const lines = missing.map(({ what, install }) => `- ${what}: ${install[process.platform]}`);
  fail(`Install these, then run the command again:\n${lines.join('\n')}`);
}
