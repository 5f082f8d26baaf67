import { NifError } from '../../core/src/errors.ts';

/** Gives a failure of the file system its code. Other errors pass through. */
export function fileError(error: unknown, path: string): unknown {
  if (!(error instanceof Error) || !('syscall' in error)) return error;
  const { code } = error as NodeJS.ErrnoException;
  const cause = { cause: error };
  if (code === 'ENOENT') return new NifError('NOT_FOUND', `${path}: no such file or folder`, cause);
  if (code === 'ENOSPC' || code === 'EDQUOT' || code === 'EFBIG') {
    return new NifError('DISK_FULL', `there is no room to write ${path}; free some space`, cause);
  }
  return new NifError('IO_ERROR', `could not use ${path}: ${error.message}`, cause);
}
