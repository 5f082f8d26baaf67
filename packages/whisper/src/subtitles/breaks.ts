// How bad a place is for the end of a line or of a cue.
import type { Unit } from './units.ts';

/** @internal Costs, from the best place to the worst. */
export const BREAK: Record<
  'sentence' | 'clause' | 'segment' | 'conjunction' | 'preposition' | 'word' | 'bound',
  number
> = { sentence: 0, clause: 4, segment: 7, conjunction: 8, preposition: 11, word: 15, bound: 24 };

const CLOSERS = String.raw`[\p{Pe}\p{Pf}\p{Pi}"' ]*$`;
const SENTENCE_END = new RegExp(String.raw`[\p{STerm}…]${CLOSERS}`, 'u');
const CLAUSE_END = new RegExp(String.raw`[\p{Term}–—]${CLOSERS}`, 'u');
const ABBREVIATION = /^(?:Mrs?|Ms|Dr|Prof|St|Sr|Sra|Mme|Nr|vs|[A-HJ-Z]|(?:\p{L}\.)+\p{L})\.$/u;

// In English, German, French and Spanish. Other languages go by punctuation and pauses alone.
const words = (list: string): Set<string> => new Set(list.split(/\s+/));
const CONJUNCTIONS = words(`and but or because which who that when while where if although unless
  than und aber oder weil dass wenn et mais ou qui que quand y pero porque cuando`);
const PREPOSITIONS = words(`of to in on at for with from by into as about between through
  von zu mit für auf aus bei nach de du à dans pour avec sur par en con para por del`);
const DETERMINERS = words(`a an the my your his its our their i we he she they very
  der die das den dem des ein eine einen einem einer le la les un une el los las una su`);

/** @internal The cost of breaking between two units. */
export function breakCost(before: Unit, after: Unit): number {
  const cost = byGrammar(before, after);
  // Half a second of silence divides speech as well as a comma does.
  const pause = Math.min(1, Math.max(0, after.start - before.end - 0.1) / 0.4);
  return cost - pause * Math.max(0, cost - BREAK.clause);
}

function byGrammar(before: Unit, after: Unit): number {
  if (ABBREVIATION.test(before.text) && !before.endsSegment) return BREAK.bound;
  if (SENTENCE_END.test(before.text)) return BREAK.sentence;
  if (CLAUSE_END.test(before.text)) return BREAK.clause;
  const [last, next] = [before.text.toLowerCase(), after.text.toLowerCase()];
  if ([DETERMINERS, PREPOSITIONS, CONJUNCTIONS].some((set) => set.has(last))) return BREAK.bound;
  if (before.endsSegment) return BREAK.segment;
  // Japanese endings and particles are in hiragana, and belong to the word before them.
  if (!after.spaced) return /^\p{sc=Hira}/u.test(next) ? BREAK.bound : BREAK.word;
  if (CONJUNCTIONS.has(next)) return BREAK.conjunction;
  return PREPOSITIONS.has(next) ? BREAK.preposition : BREAK.word;
}
