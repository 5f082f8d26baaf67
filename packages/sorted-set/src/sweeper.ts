// Frees dropped sets in a program that has stopped calling the addon, which otherwise sweeps as it
// allocates. One throwaway object stands for all sets: when it is collected, they may have been.
import { native } from './native.ts';

let watching = false;

const collections = new FinalizationRegistry<undefined>(() => {
  watching = false;
  if (native.sweep() > 0) sweepAfterCollections();
});

export function sweepAfterCollections(): void {
  if (watching) return;
  watching = true;
  collections.register({}, undefined);
}
