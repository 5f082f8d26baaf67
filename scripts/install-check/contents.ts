import { PLATFORM } from '../lib/packages.ts';
import { fail, outputOf, run } from '../lib/process.ts';

const ALLOWED = [
  /^(package\.json|README\.md|CHANGELOG\.md|LICENSE|THIRD_PARTY_LICENSES\.txt)$/,
  /^dist\/[^/]+\/src\/.+\.(js|d\.ts)$/,
  /^native\/(.+\.(node|so|so\.\d+|dylib|safetensors)|binding\.d\.ts)$/,
  /^(native\/)?licenses\//,
  // The front page of a package's server.
  /^(page\/\w+\.(html|css)|dist\/page\/\w+\.js)$/,
];

/** Fails unless the tarball holds what users need, nothing else, and sound exports and types. */
export function checkContents(name: string, tarball: string): void {
  const listing = outputOf('tar', ['-tzf', tarball]) ?? fail(`Could not list ${tarball}`);
  const files = listing
    .trim()
    .split(/\r?\n/)
    .map((path) => path.replace(/^package\//, ''));
  const required = [
    'README.md',
    'LICENSE',
    'THIRD_PARTY_LICENSES.txt',
    `native/${name}.${PLATFORM}.node`,
  ];
  const missing = required.filter((file) => !files.includes(file));
  if (missing.length > 0) fail(`${tarball} lacks ${missing.join(', ')}`);
  const stray = files.filter((file) => !ALLOWED.some((pattern) => pattern.test(file)));
  if (stray.length > 0) fail(`${tarball} should not hold ${stray.join(', ')}`);

  run('publint', ['run', tarball, '--strict']);
  run('attw', [tarball, '--profile', 'esm-only', '--format', 'ascii']);
}
