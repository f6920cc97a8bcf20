// <progress> and <meter> (HTML §4.10.13, §4.10.14).
import { State } from "../../css/mod.ts";
import type { Style } from "../../dw/style/style.ts";
import type { Box } from "../../dw/tree/box.ts";
import type { GaugeKind, GaugeResource } from "../../dw/tree/resource.ts";
import { clamp } from "../../lout/geometry.ts";
import type { Element } from "../dom/node.ts";
import type { FormContext } from "./context.ts";
import { FormControl } from "./control.ts";
import { embedWithParts, gaugeParts } from "./parts.ts";

function numberOf(element: Element, name: string, fallback: number): number {
  const value = parseFloat(element.attribute(name) ?? "");
  return Number.isFinite(value) ? value : fallback;
}

function readProgress(progress: Element): [GaugeKind, number | null] {
  const max = numberOf(progress, "max", 1);
  const fraction = clamp(numberOf(progress, "value", 0) / (max > 0 ? max : 1), 0, 1);
  return ["progress", progress.has("value") ? fraction : null];
}

function readMeter(meter: Element): [GaugeKind, number] {
  const min = numberOf(meter, "min", 0);
  const max = Math.max(min, numberOf(meter, "max", 1));
  const value = clamp(numberOf(meter, "value", 0), min, max);
  const low = clamp(numberOf(meter, "low", min), min, max);
  const high = clamp(numberOf(meter, "high", max), low, max);
  const region = (point: number): number => point < low ? 0 : point > high ? 2 : 1;
  const distance = Math.abs(region(value) - region(numberOf(meter, "optimum", (min + max) / 2)));
  const kind = (["optimum", "suboptimum", "even-less-good"] as const)[distance];
  return [kind, max > min ? (value - min) / (max - min) : 0];
}

export class Gauge extends FormControl {
  readonly resource: GaugeResource;
  private readonly kind: GaugeKind;

  constructor(page: FormContext, element: Element) {
    super(page, element, element.tag);
    const [kind, fraction] = element.tag === "meter" ? readMeter(element) : readProgress(element);
    this.kind = kind;
    this.resource = this.factory.createGauge(kind, fraction);
  }

  override get isValidated(): boolean {
    return false;
  }

  override createBox(style: Style): Box {
    const { element, resource, kind } = this;
    const parts = gaugeParts(this, style, kind, resource.fraction ?? 0);
    return embedWithParts(element, resource, style, parts);
  }

  override stateBits(): number {
    return this.resource.fraction === null ? State.indeterminate : 0;
  }
}
