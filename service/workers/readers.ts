import type { Job, Lane } from './lane.ts';

/** Most tasks end well within this, and waiting for one is quicker than calculating a run again elsewhere. */
const LONG_MS = 400;
const LOOK_EVERY_MS = 50;

interface Call {
  name: string;
  input: unknown;
  subject: string;
  signal: AbortSignal | undefined;
  resolve: (result: Promise<unknown>) => void;
}

/** The views of an index share its run. Any other use case shares only with itself. */
function subjectOf(name: string, input: unknown): string {
  const index = (input as { index?: unknown } | null | undefined)?.index;
  return typeof index === 'string' ? `index ${index}` : name;
}

/**
 * The lanes that read. Each worker has caches of its own, so all work goes to the first, and a subject stays where it
 * last was. It moves to another lane only when long work on some other subject stands in its way.
 */
export class Readers {
  readonly #lanes: readonly Lane[];
  readonly #homes = new Map<string, Lane>();
  /** The subject that each busy lane is working on. */
  readonly #busy = new Map<Lane, string>();
  readonly #waiting = new Set<Call>();
  #timer: NodeJS.Timeout | undefined;

  constructor(lanes: readonly Lane[]) {
    this.#lanes = lanes;
  }

  get jobs(): Job[] {
    return this.#lanes.flatMap((lane) => lane.jobs);
  }

  start(): void {
    this.#lanes[0].start();
  }

  run(name: string, input: unknown, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve) => {
      this.#waiting.add({ name, input, subject: subjectOf(name, input), signal, resolve });
      this.#advance();
    });
  }

  cancel(id: string): void {
    for (const lane of this.#lanes) lane.cancel(id);
  }

  async close(): Promise<void> {
    await Promise.all(this.#lanes.map((lane) => lane.close()));
  }

  #laneFor({ subject, signal }: Call): Lane | undefined {
    const home = this.#homes.get(subject) ?? this.#lanes[0];
    if (!this.#busy.has(home)) return home;
    if (this.#busy.get(home) === subject || home.busyFor < LONG_MS || signal?.aborted) return undefined;
    return this.#lanes.find((lane) => !this.#busy.has(lane));
  }

  #advance(): void {
    for (const call of this.#waiting) {
      const lane = this.#laneFor(call);
      if (!lane) continue;
      this.#waiting.delete(call);
      this.#homes.set(call.subject, lane);
      this.#busy.set(lane, call.subject);
      call.resolve(
        lane.run(call.name, call.input, call.signal).finally(() => {
          this.#busy.delete(lane);
          this.#advance();
        }),
      );
    }
    clearTimeout(this.#timer);
    if (this.#waiting.size > 0) this.#timer = setTimeout(() => this.#advance(), LOOK_EVERY_MS);
  }
}
