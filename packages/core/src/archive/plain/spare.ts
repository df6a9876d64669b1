/**
 * A buffer that one call leaves for the next, since fresh memory costs more to get than to fill.
 * It is held weakly, so an idle program gives it back.
 */
export class Spare<Buffer extends object> {
  private kept: WeakRef<Buffer> | undefined = undefined;
  private isFree = false;

  take(): Buffer | undefined {
    if (!this.isFree) return undefined;
    this.isFree = false;
    return this.kept!.deref();
  }

  give(buffer: Buffer): void {
    if (typeof WeakRef !== 'function') return;
    if (this.kept?.deref() !== buffer) this.kept = new WeakRef(buffer);
    this.isFree = true;
  }
}
