import type { InlineBox } from "../../dw/core/box.ts";
import type { Widget } from "../../dw/core/widget.ts";
import type { Element } from "../dom/node.ts";
import type { Sink } from "./sinks.ts";

/** So many additions take about a millisecond. */
export const ADDITIONS_PER_STEP = 2000;

/** Passes on the first of a container's content, and lists the rest to be added in steps. */
export class DeferringSink implements Sink {
  private room = ADDITIONS_PER_STEP;

  constructor(private readonly sink: Sink, private readonly deferred: (() => void)[]) {}

  addText(text: string, parent: Element): void {
    this.run(() => this.sink.addText(text, parent));
  }

  startInline(box: InlineBox): void {
    this.run(() => this.sink.startInline(box));
  }

  endInline(): void {
    this.run(() => this.sink.endInline());
  }

  addBreak(box: InlineBox | null): void {
    this.run(() => this.sink.addBreak(box));
  }

  addWidget(widget: Widget): void {
    this.run(() => this.sink.addWidget(widget));
  }

  finish(): void {
    this.run(() => this.sink.finish());
  }

  private run(addition: () => void): void {
    if (this.room-- > 0) addition();
    else this.deferred.push(addition);
  }
}
