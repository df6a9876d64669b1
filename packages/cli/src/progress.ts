/** Work shorter than this shows nothing. */
const QUIET_MS = 500;
const REDRAW_MS = 100;

/** One line on the terminal that says how much has been read. It is gone when the work is done. */
export class Progress {
  private nextDraw = performance.now() + QUIET_MS;
  private isShown = false;

  constructor(private isOn: boolean) {
    this.isOn &&= !!process.stderr.isTTY && process.env.TERM !== 'dumb';
  }

  /** @param total Zero if it is not known. */
  show(bytes: number, total: number): void {
    if (!this.isOn || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    const share =
      total >= bytes ? ` of ${megabytes(total)} (${Math.floor((100 * bytes) / total)}%)` : '';
    const line = `Read ${megabytes(bytes)}${share}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.isShown = true;
  }

  end(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isOn = this.isShown = false;
  }
}

function megabytes(bytes: number): string {
  return `${(bytes / 1e6).toFixed(1)} MB`;
}
