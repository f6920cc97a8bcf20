// css-conditional-5 §5 and §6
import type { Context } from "../computed/context.ts";
import { type Axis, type LogicalAxis, physicalAxis } from "../computed/flow.ts";
import { areEqual, type Components, containsComponent } from "../syntax/component.ts";
import { Stream } from "../syntax/stream.ts";
import { length } from "../values/numeric.ts";
import { eatCustomName } from "../values/value.ts";
import { type Condition, type Grammar, parseCondition } from "./condition.ts";
import {
  type Features,
  parseFeatureTest,
  type QuerySubject,
  range,
  SIZE_FEATURES,
} from "./features.ts";

export interface ContainerQuery {
  readonly name: string | null;
  /** The axes that the container must be able to answer for. */
  readonly axes: readonly (Axis | LogicalAxis)[];
  /** Its subject's context is the container's. */
  readonly condition: Condition<QuerySubject>;
}

const sizeAlong = (axis: LogicalAxis) =>
  range(length, (subject) => subject[physicalAxis(subject.context.style.box, axis)]);

const FEATURES: Features = {
  ...SIZE_FEATURES,
  "inline-size": sizeAlong("inline"),
  "block-size": sizeAlong("block"),
};

const FEATURES_BY_AXIS = [
  ["width", /^(?:min-|max-)?(?:width|aspect-ratio|orientation)$/],
  ["height", /^(?:min-|max-)?(?:height|aspect-ratio|orientation)$/],
  ["inline", /^(?:min-|max-)?inline-size$/],
  ["block", /^(?:min-|max-)?block-size$/],
] as const;

function parseVariableTest(input: Stream): Condition<Context> | null {
  const { type, text: name } = input.next();
  if (type !== "ident" || !name.startsWith("--")) return null;
  if (input.atEnd) return (context) => context.variable(name) !== null;
  if (!input.eatDelim(":")) return null;
  const wanted = input.takeRest();
  return (context) => {
    const actual = context.variable(name);
    const expected = context.computeVariable(name, wanted);
    return actual && expected ? areEqual(actual, expected) : actual === expected;
  };
}

const STYLE_GRAMMAR: Grammar<Context> = {
  leaf: (contents, name) => name === "" ? parseVariableTest(contents) : null,
  otherwise: null,
};

/** The contents of `style()`. */
export function parseStyleQuery(input: Stream): Condition<Context> | null {
  return input.attempt((at) => parseCondition(at, STYLE_GRAMMAR)) ?? parseVariableTest(input);
}

const GRAMMAR: Grammar<QuerySubject> = {
  leaf(contents, name) {
    if (name === "") return parseFeatureTest(contents, FEATURES);
    const query = name === "style" ? parseStyleQuery(contents) : null;
    return query && (({ context }) => query(context));
  },
  otherwise: null,
};

function parseQuery(input: Stream): ContainerQuery | null {
  const name = eatCustomName(input, "none", "not", "and", "or");
  const rest = input.components.slice(input.position);
  const mentions = (pattern: RegExp) =>
    containsComponent(rest, (item) => item.type === "ident" && pattern.test(item.name));
  const condition = input.atEnd && name !== null ? () => true : parseCondition(input, GRAMMAR);
  return condition && {
    name,
    axes: FEATURES_BY_AXIS.filter(([, names]) => mentions(names)).map(([axis]) => axis),
    condition,
  };
}

/** The rule applies if any of them holds. */
export function parseContainerQueries(prelude: Components): ContainerQuery[] | null {
  return new Stream(prelude).separated(",", parseQuery);
}
