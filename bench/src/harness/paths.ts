import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The top of the checkout. This module runs from `bench/dist/bench/src/harness`. */
export const repository: string = resolve(fileURLToPath(import.meta.url), '../../../../../..');
