const PAUSE_MS = 1000;

/** Finds an item of a list by the first letters typed. Repeating one letter cycles. */
export class TypeAhead {
  private typed = "";
  private lastTime = -Infinity;

  /** Whether a word is being typed, so that a space belongs to it. */
  get isActive(): boolean {
    return performance.now() - this.lastTime < PAUSE_MS;
  }

  /** The index to go to, or -1. `labels` has null for what cannot be chosen. */
  find(text: string, labels: readonly (string | null)[], current: number): number {
    this.typed = (this.isActive ? this.typed : "") + text.toLowerCase();
    this.lastTime = performance.now();
    const cycles = [...this.typed].every((letter) => letter === text.toLowerCase());
    const prefix = cycles ? text.toLowerCase() : this.typed;
    const start = Math.max(0, current + (cycles ? 1 : 0));
    for (let step = 0; step < labels.length; step++) {
      const index = (start + step) % labels.length;
      if (labels[index]?.trimStart().toLowerCase().startsWith(prefix)) return index;
    }
    return -1;
  }
}

/**
 * Where an arrow, page, Home or End key goes from `current` among `count` rows, skipping those
 * that cannot be chosen. Null for any other key.
 */
export function rowAfterKey(
  key: string,
  current: number,
  count: number,
  page: number,
  isChoosable: (index: number) => boolean,
): number | null {
  const steps: Record<string, number | undefined> = {
    Up: -1,
    Down: 1,
    PageUp: -page,
    PageDown: page,
    Home: -count,
    End: count,
  };
  const step = steps[key];
  if (step === undefined) return null;
  const direction = Math.sign(step);
  const from = current < 0 && key === "Up" ? count : current;
  const target = Math.max(0, Math.min(count - 1, from + step));
  for (let index = target; index >= 0 && index < count; index += direction) {
    if (isChoosable(index)) return index;
  }
  for (let index = target; index !== from && index >= 0 && index < count; index -= direction) {
    if (isChoosable(index)) return index;
  }
  return current;
}
