// SVG's clip paths, masks and filters on CSS boxes.
import { finish } from "../../css/mod.ts";
import type { Canvas } from "../../dw/graphics/canvas.ts";
import { BLACK } from "../../dw/graphics/color.ts";
import type { ReferenceKind, Referent } from "../../dw/paint/references.ts";
import { rectPath } from "../../dw/paint/rounded_rect.ts";
import { group, type Part, type Steps } from "../../dw/vector/drawing.ts";
import { paintFiltered } from "../../dw/vector/filter/pipeline.ts";
import { clipContains } from "../../dw/vector/hit_test.ts";
import { paintDrawing } from "../../dw/vector/painter.ts";
import type { Rect } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import type { Site } from "./build.ts";
import type { Builder } from "./builder.ts";
import { clipOf, maskOf } from "./effects.ts";
import { filterOf } from "./filters.ts";
import { frameAffords } from "./frame_share.ts";
import { plainShape } from "./shapes.ts";

/** In path segments. These are drawn in every frame, without a pause. */
const MAX_FRAME_COST = 150_000;

function* paintWithinFrame(build: Builder, canvas: Canvas, part: Part): Steps {
  if (frameAffords(part.cost, MAX_FRAME_COST)) yield* paintDrawing(canvas, part);
  else build.host.limitReached(LIMITS.paintWork);
}

function covering(build: Builder, coverage: Part): Referent {
  return {
    paint: (canvas) => finish(paintWithinFrame(build, canvas, coverage)),
    contains: (point) => clipContains(coverage, point),
  };
}

/** `site` is that of the box's own element, and `bounds` its border box. */
export function* referentOf(
  build: Builder,
  site: Site,
  kind: ReferenceKind,
  url: string,
  bounds: Rect,
): Steps<Referent | null> {
  if (kind === "clip") {
    const clip = yield* clipOf(build, site, bounds);
    return clip && covering(build, clip);
  }
  if (kind === "mask") {
    const mask = yield* maskOf(build, site, url, bounds);
    return mask &&
      covering(build, group([plainShape(rectPath(mask.content.ink), BLACK)], { mask }));
  }
  const filter = yield* filterOf(build, site, url, bounds);
  if (!filter) return null;
  return {
    paint(canvas, paintSource) {
      // deno-lint-ignore require-yield
      const source = function* (target: Canvas): Steps {
        paintSource?.(target);
      };
      finish(
        paintFiltered(canvas, filter, source, (it, part) => paintWithinFrame(build, it, part)),
      );
    },
    contains: () => true,
  };
}
