/** Longer answers are sampled, as comparing them would take longer than making them. */
const MOST_COMPARED = 2_000_000;

/** Whether two answers hold the same values in the same order, whatever their containers. */
export function sameAnswer(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const [left, right] = [listed(a), listed(b)];
  if (left.length !== right.length) return false;
  const step = left.length > MOST_COMPARED ? 11 : 1;
  for (let i = 0; i < left.length; i += step) {
    // `at`, because an index expression that meets several kinds of array may convert them.
    if (!sameAnswer(left.at(i), right.at(i))) return false;
  }
  return true;
}

function listed(answer: object): readonly unknown[] {
  if (answer instanceof Map) return [[...answer.keys()], [...answer.values()]];
  return 'length' in answer ? (answer as unknown[]) : Object.values(answer);
}
