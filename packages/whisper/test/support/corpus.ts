import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** An entry of the corpus's `audio/manifest.json`. */
export interface Clip {
  path: string;
  file: string;
  language: string;
  seconds: number;
  transcript: string;
  transcriptKind: string;
  /** Another file with the same speech. */
  sameSpeechAs?: string;
}

/** Every clip of the corpus at `root`, or none if there is no corpus. */
export function loadCorpus(root: string | undefined = process.env.NIF_CORPUS): Clip[] {
  if (!root) return [];
  const folder = join(root, 'audio');
  const clips: Omit<Clip, 'path'>[] = JSON.parse(
    readFileSync(join(folder, 'manifest.json'), 'utf8'),
  );
  return clips.map((clip) => ({ ...clip, path: join(folder, clip.file) }));
}

/** The clips to measure an error rate on: distinct speech, with a transcript that no recogniser wrote. */
export function scoredClips(clips: readonly Clip[]): Clip[] {
  return clips.filter(
    (clip) => !clip.sameSpeechAs && !['none', 'machine'].includes(clip.transcriptKind),
  );
}
