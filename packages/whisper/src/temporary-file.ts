import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * @internal Opens a temporary file and takes its name away, so that it goes with its last reader
 * even if the process is killed. `share` may open it a second time before that.
 */
export async function openUnnamed<T>(
  share?: (path: string) => T,
): Promise<{ file: FileHandle; shared?: T }> {
  const path = join(tmpdir(), `nif-whisper-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  try {
    return { file, shared: share?.(path) };
  } catch (error) {
    await file.close();
    throw error;
  } finally {
    await rm(path);
  }
}
