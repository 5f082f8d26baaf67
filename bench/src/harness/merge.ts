import type { Report } from './types.ts';

/** `published`, with the groups that `fresh` measured in place of their old rows. */
export function mergeReports(published: Report, fresh: Report): Report {
  // One page names one machine, so figures from another cannot stay beside the new ones.
  if (published.machine !== fresh.machine) return fresh;
  const rows = [...published.rows, ...fresh.rows];
  const groups = [...new Set(rows.map((row) => row.group))];
  const isFresh = (group: string): boolean => fresh.rows.some((row) => row.group === group);
  return {
    ...fresh,
    versions: { ...published.versions, ...fresh.versions },
    rows: groups.flatMap((group) =>
      (isFresh(group) ? fresh : published).rows.filter((row) => row.group === group),
    ),
  };
}
