const BAR_CELLS = 24;
const CLEAR_LINE = '\r\x1b[K';

/** @internal One line on standard error. Where that is not a terminal, each label is printed once. */
export class ProgressBar {
  readonly #quiet: boolean;
  #label: string | undefined;

  constructor(quiet: boolean) {
    this.#quiet = quiet;
  }

  show(label: string, fraction?: number, detail = ''): void {
    if (this.#quiet) return;
    const printable = label.replace(/\p{Cc}/gu, '?');
    if (process.stderr.isTTY) {
      const state = fraction === undefined ? detail : draw(fraction);
      const room = Math.max(1, (process.stderr.columns || 80) - state.length - 2);
      process.stderr.write(`${CLEAR_LINE}${printable.slice(-room)} ${state}`);
    } else if (label !== this.#label) {
      process.stderr.write(`${printable}\n`);
    }
    this.#label = label;
  }

  clear(): void {
    if (this.#label !== undefined && process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
    this.#label = undefined;
  }
}

function draw(fraction: number): string {
  const cells = '#'.repeat(Math.round(fraction * BAR_CELLS)).padEnd(BAR_CELLS, '-');
  return `[${cells}] ${String(Math.floor(fraction * 100)).padStart(3)}%`;
}
