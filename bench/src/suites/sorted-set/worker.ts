// Measures one kind of value. In a heap of its own, a peer's code sees one comparator and one type,
// and V8 optimises it as it would in an application.
import { parentPort, workerData } from 'node:worker_threads';
import { seeded } from '../../harness/random.ts';
import type { Row } from '../../harness/types.ts';
import { build } from './building.ts';
import { KINDS } from './kinds.ts';
import { measureReads } from './reading.ts';
import type { Scene } from './scene.ts';
import { measureUpdates } from './updating.ts';

export interface Task {
  kindName: string;
  quick: boolean;
  updates: boolean;
  reads: boolean;
}

const { kindName, quick, updates, reads }: Task = workerData;
const sizes = Object.entries(quick ? { '5k': 5000 } : { '5k': 5000, '1M': 1_000_000 });

/** Stays alive, since a set that was collected during a later build would be taken off its memory. */
const scenes: Scene[] = [];

function measure(label: string, size: number, hasTargets: boolean): Row[] {
  const kind = KINDS[kindName];
  const setting = { kindName, kind, label, hasTargets, quick, random: seeded(size) };
  const { scene, rows } = build(setting, size);
  scenes.push(scene);
  if (updates) rows.push(...measureUpdates(scene));
  if (reads) rows.push(...measureReads(scene));
  return rows;
}

// The first rows would otherwise time code that V8 has yet to optimise.
if (!quick) measure('warm-up', 5000, false);
parentPort?.postMessage(
  sizes.flatMap(([label, size], index) => measure(label, size, index === sizes.length - 1)),
);
