import type * as Binding from '#binding';
import { loadAddon } from '../../core/src/addon.ts';

export const native: typeof Binding = loadAddon('fenum', import.meta.url);
