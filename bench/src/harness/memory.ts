import { readFileSync } from 'node:fs';

/** Whether {@link peakBytes} works for other processes. */
export const CAN_READ_MEMORY: boolean = process.platform === 'linux';

/** The most that a process has had resident. On Linux, `getrusage` would count its parent's too. */
export function peakBytes(pid: number | undefined = process.pid): number {
  if (!CAN_READ_MEMORY) return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+) kB/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024;
}
