import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { type ErrorCode, messageOf, NifError } from './errors.ts';

interface Addon {
  init(createError: (code: never, message: string, cause?: string) => Error): void;
}

/** The folder of `@nif/<name>` that holds its addon and native libraries. `from` is any module of that package. */
export function nativeDirectory(name: string, from: string): string {
  return join(dirname(createRequire(from).resolve(`@nif/${name}/package.json`)), 'native');
}

/** Loads the addon of `@nif/<name>` for this thread, or throws a `LOAD_ERROR` that lists the remedies. */
export function loadAddon<T extends Addon>(name: string, from: string): T {
  const directory = nativeDirectory(name, from);
  const file = join(directory, `${name}.${process.platform}-${process.arch}.node`);
  let addon: T;
  try {
    addon = createRequire(from)(file);
  } catch (cause) {
    const reason = existsSync(file) ? explainFailure(cause) : explainAbsence(directory);
    const lines = [
      `@nif/${name} could not load its native addon: ${reason.problem}`,
      ...reason.remedies.map((remedy) => `- ${remedy}`),
      `- Or build it on this machine: run "npm run tarballs -- ${name}" in the nif repository and install the result.`,
    ];
    throw new NifError('LOAD_ERROR', lines.join('\n'), { cause });
  }
  addon.init(createError);
  return addon;
}

function createError(code: ErrorCode, message: string, cause?: string): NifError {
  const error = new NifError(code, message, cause ? { cause: new Error(cause) } : undefined);
  Error.captureStackTrace(error, createError);
  return error;
}

interface Explanation {
  problem: string;
  remedies: string[];
}

function explainAbsence(directory: string): Explanation {
  const here = `${process.platform}-${process.arch}`;
  const files = existsSync(directory) ? readdirSync(directory) : [];
  const built = files.flatMap((file) => /\.([^.]+)\.node$/.exec(file)?.[1] ?? []);
  if (built.length > 0) {
    return {
      problem: `this copy was built for ${built.join(' and ')}, and this machine is ${here}.`,
      remedies: [
        `Install the tarball for ${here}, and do not copy node_modules between platforms.`,
      ],
    };
  }
  return {
    problem: `${directory} holds no addon.`,
    remedies: [
      'In a checkout, run "npm run build".',
      'With a bundler, mark the package as external so that its native folder is deployed.',
    ],
  };
}

const SYSTEM_LIBRARIES: Record<string, string> = {
  'libgomp.so.1': 'apt-get install libgomp1, or dnf install libgomp',
  'libstdc++.so.6': 'apt-get install libstdc++6, or dnf install libstdc++',
};

function explainFailure(cause: unknown): Explanation {
  const problem = messageOf(cause);
  const library = /([\w+.-]+): cannot open shared object/.exec(problem)?.[1];
  if (library === undefined) {
    const remedy =
      'Reinstall the package. On Linux it needs a glibc as new as the one it was built with; musl (Alpine) needs its own build.';
    return { problem, remedies: [remedy] };
  }
  const install = SYSTEM_LIBRARIES[library];
  const remedy = install
    ? `Install ${library}: ${install}.`
    : `Reinstall the package, and deploy its whole native folder, ${library} included.`;
  return { problem, remedies: [remedy] };
}
