import { report } from '../../../core/src/command.ts';
import { messageOf, NifError } from '../../../core/src/errors.ts';

/** @internal Reports a failure of the work, as opposed to one of the arguments. Returns false. */
export function reportFailure(error: unknown): false {
  const code = error instanceof NifError ? ` [${error.code}]` : '';
  report('nif-whisper', messageOf(error) + code);
  return false;
}
