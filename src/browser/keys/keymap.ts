import type { Chord } from "./chord.ts";

/** One chord, or several that are pressed in turn, with spaces between them: "g g". */
export type KeySequence = string;

/** Which command each sequence of keys runs. */
export class Keymap {
  private readonly names = new Map<KeySequence, string>();

  /** A key that starts the sequence loses its own command, which would otherwise run first. */
  bind(sequence: KeySequence, command: string): void {
    const chords: Chord[] = sequence.split(" ");
    while (chords.pop()) this.unbind(chords.join(" "));
    this.names.set(sequence, command);
  }

  unbind(sequence: KeySequence): void {
    this.names.delete(sequence);
  }

  clear(): void {
    this.names.clear();
  }

  commandFor(sequence: KeySequence): string | undefined {
    return this.names.get(sequence);
  }

  /** Whether a longer sequence starts with this one. */
  continues(sequence: KeySequence): boolean {
    return this.names.keys().some((other) => other.startsWith(`${sequence} `));
  }

  keysFor(command: string): KeySequence[] {
    return [...this.names].filter(([, name]) => name === command).map(([sequence]) => sequence);
  }
}
