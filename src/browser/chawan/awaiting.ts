// Chawan's `pager.extern` and its kin return the command's result, so as written they would stop the
// window until it ends. This rewrites them to await their `…Async` twins, in each function that can
// become async without its caller being the wiser.
import { type AnyNode, parse, type Program } from "acorn";

const BLOCKING = ["extern", "externCapture", "externInto"];
/** These await what their callbacks return, or ignore it. */
const PATIENT_CALLERS = ["then", "catch", "finally", "setTimeout", "setInterval"];

type Insertion = readonly [offset: number, text: string];

/** An action with the same meaning that does not block; null if there is nothing to change. */
export function withAwaits(action: string): string | null {
  const { source, program, semicolons } = parseAction(action);
  const last = program.body.at(-1);
  const value = last?.type === "ExpressionStatement" ? last.expression : null;
  const insertions: Insertion[] = [];

  /** Answers whether the function that holds `node` now awaits. */
  const visit = (node: AnyNode, hasPatientCaller = false): boolean => {
    if (isFunction(node)) {
      const mayAwait = !node.generator && (node.async || hasPatientCaller || node === value);
      if (mayAwait && visit(node.body) && !node.async) insertions.push([node.start, "async "]);
      return false;
    }
    if (node.type === "ClassBody") return false;
    const callee = node.type === "CallExpression" ? node.callee : null;
    const isPatient = callee !== null && PATIENT_CALLERS.includes(nameOf(callee));
    const awaits = childrenOf(node).map((child) => visit(child, isPatient)).includes(true);
    if (!callee || !isBlocking(callee)) return awaits;
    insertions.push([node.start, "(await "], [callee.end, "Async"], [node.end, ")"]);
    return true;
  };

  const awaitsAtTop = visit(program);
  // Within a function, its variables would no longer be global.
  if (insertions.length === 0 || (awaitsAtTop && declaresVariables(program))) return null;
  // A semicolon that is only implied would be lost before a line that now starts with a bracket.
  for (const offset of semicolons) insertions.push([offset, ";"]);
  if (!awaitsAtTop) return inserted(source, insertions);
  if (last && value) insertions.unshift([last.start, "return "]);
  return `(async () => { ${inserted(source, insertions)}\n})()`;
}

/** As `compile` reads it: one expression if it can be, else statements. */
function parseAction(action: string): { source: string; program: Program; semicolons: number[] } {
  const read = (source: string) => {
    const semicolons: number[] = [];
    const onInsertedSemicolon = (offset: number) => semicolons.push(offset);
    const program = parse(source, { ecmaVersion: "latest", onInsertedSemicolon });
    return { source, program, semicolons };
  };
  try {
    return read(`(${action}\n);`);
  } catch {
    return read(action);
  }
}

function isFunction(node: AnyNode): node is Extract<AnyNode, { generator: boolean }> {
  return "generator" in node;
}

function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter((member) => typeof member?.type === "string");
}

function nameOf(callee: AnyNode): string {
  const named = callee.type === "MemberExpression" && !callee.computed ? callee.property : callee;
  return named.type === "Identifier" ? named.name : "";
}

function isBlocking(callee: AnyNode): boolean {
  return callee.type === "MemberExpression" && nameOf(callee.object) === "pager" &&
    BLOCKING.includes(nameOf(callee));
}

function declaresVariables(node: AnyNode): boolean {
  if (isFunction(node)) return node.type === "FunctionDeclaration";
  return (node.type === "VariableDeclaration" && node.kind === "var") ||
    childrenOf(node).some(declaresVariables);
}

/** Those at one offset stay in the order given. */
function inserted(source: string, insertions: readonly Insertion[]): string {
  return insertions.toSorted(([a], [b]) => a - b)
    .reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), source);
}
