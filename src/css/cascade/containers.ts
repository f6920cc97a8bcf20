// Query containers. Their sizes come from the last layout, so styles and layout take turns.
import type { Size } from "../../lout/geometry.ts";
import { type Axis, type LogicalAxis, physicalAxis } from "../computed/flow.ts";
import type { ContainerQuery } from "../conditions/container_query.ts";
import type { StyleElement } from "../element.ts";
import type { ComputedStyle } from "./computed_style.ts";
import { StyleContext } from "./style_context.ts";
import type { StyleEnvironment } from "./style_environment.ts";

const answersFor = ({ containerType, box }: ComputedStyle, axis: Axis | LogicalAxis): boolean =>
  containerType === "size" ||
  (containerType === "inline-size" && physicalAxis(box, axis) === physicalAxis(box, "inline"));

export class Containers {
  readonly #styles = new Map<StyleElement, ComputedStyle>();
  /** The size that each queried container was taken to have. */
  readonly #usedSizes = new Map<StyleElement, Size | null>();

  constructor(readonly environment: StyleEnvironment) {}

  noteStyle(element: StyleElement, style: ComputedStyle): void {
    if (style.containerType !== "normal" || style.containerName.length > 0) {
      this.#styles.set(element, style);
    } else if (this.#styles.size > 0 && this.#styles.delete(element)) {
      this.#usedSizes.delete(element);
    }
  }

  #nearest(
    start: StyleElement | null,
    fits: (style: ComputedStyle) => boolean,
  ): StyleElement | null {
    for (let at = this.#styles.size > 0 ? start : null; at; at = at.flatParent) {
      const style = this.#styles.get(at);
      if (style && fits(style)) return at;
    }
    return null;
  }

  #sizeOf(container: StyleElement): Size | null {
    if (!this.#usedSizes.has(container)) {
      this.#usedSizes.set(container, this.environment.host.containerSize(container));
    }
    return this.#usedSizes.get(container) ?? null;
  }

  /** For container units. Null if no container from `start` upward has such a size. */
  extent(start: StyleElement | null, axis: Axis | LogicalAxis): number | null {
    const container = this.#nearest(start, (style) => answersFor(style, axis));
    if (!container) return null;
    return this.#sizeOf(container)?.[physicalAxis(this.#styles.get(container)!.box, axis)] ?? null;
  }

  /** Asks the nearest fitting container from `start`, whose style is `startStyle`, upward. */
  matches(query: ContainerQuery, start: StyleElement | null, startStyle: ComputedStyle): boolean {
    const { name, axes, condition } = query;
    const needsSize = axes.length > 0;
    const fits = (style: ComputedStyle) =>
      (name === null || style.containerName.includes(name)) &&
      axes.every((axis) => answersFor(style, axis));
    const container = name === null && !needsSize ? start : this.#nearest(start, fits);
    if (!container) return false;
    const size = needsSize ? this.#sizeOf(container) : null;
    const context = StyleContext.reading(
      this.environment,
      this.#styles.get(container) ?? startStyle,
      container,
    );
    return condition({ context, width: size?.width ?? null, height: size?.height ?? null }) ===
      true;
  }

  takeResized(): StyleElement[] {
    const resized: StyleElement[] = [];
    for (const [container, used] of this.#usedSizes) {
      const size = this.environment.host.containerSize(container);
      const style = this.#styles.get(container)!;
      const differs = (axis: Axis) => answersFor(style, axis) && size?.[axis] !== used?.[axis];
      if (!differs("width") && !differs("height")) continue;
      this.#usedSizes.set(container, size);
      resized.push(container);
    }
    return resized;
  }
}
