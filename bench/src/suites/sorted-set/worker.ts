// Measures one kind of value. In a heap of its own, a peer's code sees one comparator and one type,
// and V8 optimises it as it would in an application.
import { parentPort, workerData } from 'node:worker_threads';
import { seeded } from '../../harness/random.ts';
import type { Row } from '../../harness/types.ts';
import { build } from './building.ts';
import { KINDS } from './kinds.ts';
import { measureReads } from './reading.ts';
import { measureUpdates } from './updating.ts';

export interface Task {
  kindName: string;
  quick: boolean;
  updates: boolean;
  reads: boolean;
}

const { kindName, quick, updates, reads }: Task = workerData;
const sizes = Object.entries(
  quick ? { '5k': 5000 } : { '5k': 5000, '250k': 250_000, '1M': 1_000_000 },
);

const rows = sizes.flatMap(([label, size], index): Row[] => {
  const hasTargets = index === sizes.length - 1;
  const setting = {
    kindName,
    kind: KINDS[kindName],
    label,
    hasTargets,
    quick,
    random: seeded(size),
  };
  const { scene, rows } = build(setting, size);
  if (updates) rows.push(...measureUpdates(scene));
  if (reads) rows.push(...measureReads(scene));
  for (const subject of scene.subjects.values()) subject.close?.();
  return rows;
});
parentPort?.postMessage(rows);
