const PHASES = ['working', 'committing', 'committed'] as const;
const [CANCELLED, PHASE] = [0, 1];

export type Phase = (typeof PHASES)[number];

/**
 * What a task and its lane tell each other in shared memory, since a busy worker reads no messages. Each side sets its
 * own flag before it reads the other's, so a write is never both committed and reported as cancelled.
 */
export class Flags {
  readonly shared: Int32Array;

  constructor(shared: Int32Array = new Int32Array(new SharedArrayBuffer(8))) {
    this.shared = shared;
  }

  get cancelled(): boolean {
    return Atomics.load(this.shared, CANCELLED) === 1;
  }

  get phase(): Phase {
    return PHASES[Atomics.load(this.shared, PHASE)];
  }

  cancel(): void {
    Atomics.store(this.shared, CANCELLED, 1);
  }

  enter(phase: Phase): void {
    Atomics.store(this.shared, PHASE, PHASES.indexOf(phase));
  }
}
