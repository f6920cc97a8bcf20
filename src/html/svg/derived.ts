// Something that is built from a page's SVG elements when it is first drawn, and again on change.
import type { Canvas } from "../../dw/graphics/canvas.ts";
import type { Steps } from "../../dw/vector/drawing.ts";
import type { Disconnect } from "../../lout/signal.ts";
import { type BuildHost, PastLimit } from "./build.ts";
import { Builder } from "./builder.ts";
import type { SvgContext } from "./context.ts";
import { runSoon } from "./pacing.ts";
import { arrivalOf } from "./rasterising.ts";

export class Derived<Value> {
  private value: Value | null = null;
  private build: Builder | null = null;
  private key: readonly unknown[] | null = null;
  private building: Promise<void> | null = null;
  private loading: Promise<void> | null = null;
  private connections: Disconnect[] = [];

  /** `changed` is to have it drawn again. */
  constructor(
    private readonly page: SvgContext,
    private readonly host: BuildHost,
    private readonly changed: () => void,
  ) {}

  invalidate(): void {
    this.key = null;
  }

  /** What `make` gives for `key`. While that takes long, the last value stands in. */
  get(
    key: readonly unknown[],
    make: (build: Builder) => Steps<Value | null>,
    canvas: Canvas | null,
  ): Value | null {
    const isCurrent = key.every((part, index) => part === this.key?.[index]) &&
      !(this.build?.hasMissed && this.page.isParsed);
    if (!isCurrent && !this.building) {
      this.key = key;
      const work = runSoon(this.rebuild(make), this.page.layout.isScrolling);
      if (work instanceof Promise) {
        this.building = work.catch((error) => this.page.activity.fail(error)).then(() => {
          this.building = null;
          this.changed();
        });
      }
    }
    const lacking = this.building ?? this.loading;
    if (lacking) canvas?.expect(lacking);
    return this.value;
  }

  dispose(): void {
    this.build?.memory.close();
    for (const disconnect of this.connections) disconnect();
  }

  private *rebuild(make: (build: Builder) => Steps<Value | null>): Steps {
    const build = new Builder(this.host);
    let value: Value | null = null;
    try {
      for (const steps = make(build); !this.page.isDisposed; yield) {
        const step = steps.next();
        if (!step.done) continue;
        value = step.value;
        break;
      }
    } catch (error) {
      if (!(error instanceof PastLimit)) throw error;
      this.page.limitReached(error.limit);
    }
    this.dispose();
    if (value === null) build.memory.close();
    [this.value, this.build] = [value, build];
    this.watch(build);
  }

  private watch({ sources, lacking, hasText }: Builder): void {
    this.connections = [...sources].map(({ changed }) =>
      changed.connect((isResized) => {
        if (isResized) this.invalidate();
        this.changed();
      })
    );
    this.loading = null;
    const { activity } = this.page;
    const awaited = [...lacking].map(arrivalOf);
    if (hasText && activity.isBusy) awaited.push(activity.idle());
    if (awaited.length === 0) return;
    // A load may also have ended between two slices of the building.
    const loading = this.loading = Promise.race(awaited).then(() => {
      if (this.loading !== loading) return;
      this.loading = null;
      this.invalidate();
      this.changed();
    });
  }
}
