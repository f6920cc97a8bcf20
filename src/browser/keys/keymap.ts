import type { KeyInput } from "../../dw/core/input_events.ts";
import { type Chord, chordsOf } from "./chord.ts";

/** Which command each chord runs. */
export class Keymap {
  private readonly names = new Map<Chord, string>();

  bind(chord: Chord, command: string): void {
    this.names.set(chord, command);
  }

  unbind(chord: Chord): void {
    this.names.delete(chord);
  }

  commandFor(event: KeyInput): string | null {
    const chord = chordsOf(event).find((candidate) => this.names.has(candidate));
    return chord === undefined ? null : this.names.get(chord)!;
  }

  chordsFor(command: string): Chord[] {
    return [...this.names].filter(([, name]) => name === command).map(([chord]) => chord);
  }
}
