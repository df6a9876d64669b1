/**
 * A buffer that one call leaves for the next, since fresh memory costs more to get than to fill.
 * It is held weakly, so an idle program gives it back.
 */
export class Spare<Buffer extends object> {
  private kept: WeakRef<Buffer> | undefined = undefined;

  take(): Buffer | undefined {
    const buffer = this.kept?.deref();
    this.kept = undefined;
    return buffer;
  }

  give(buffer: Buffer): void {
    if (typeof WeakRef === 'function') this.kept = new WeakRef(buffer);
  }
}
