// [cmd], [page] and [line] in config.toml. What they define joins the one table of commands.
import { isTable, type TomlFile } from "../../config/mod.ts";
import { type CommandTable, plainName } from "../command_table.ts";
import type { BrowserCommand, CommandContext } from "../window/command.ts";
import { readKeySpelling } from "./key_spelling.ts";
import { compile, describeScriptError, type UserFunction } from "./script.ts";
import { withScripting } from "./with_scripting.ts";

const OWN_GROUP = "From config.toml";
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const COMMAND_NAME = /^[\w$.]+$/;

type KeyPath = readonly string[];

export function defineCommands(commands: CommandTable<CommandContext>, file: TomlFile): void {
  const define = (value: unknown, path: KeyPath): void => {
    const name = plainName(path.join("."));
    if (!IDENTIFIER.test(path.at(-1)!)) file.warn(path, `"${path.at(-1)}" is not an identifier`);
    else if (isTable(value)) {
      for (const [key, inner] of Object.entries(value)) define(inner, [...path, key]);
    } else if (typeof value !== "string" || path.length < 2) {
      file.warn(path, `${name}: expected a function in a string`);
    } else commands.add(OWN_GROUP, [userCommand(name, value, file, path)]);
  };
  if (file.table.cmd !== undefined) define(file.table.cmd, ["cmd"]);
  const script = isTable(file.table.start) && file.table.start["startup-script"];
  if (!script) return;
  const path = ["start", "startup-script"];
  if (typeof script !== "string") file.warn(path, "startup-script: expected a script in a string");
  else commands.add(OWN_GROUP, [userCommand("startup-script", script, file, path)]);
}

export function bindKeys(commands: CommandTable<CommandContext>, file: TomlFile): void {
  for (
    const [section, keymap] of [["page", commands.keymap], ["line", commands.lineKeymap]] as const
  ) {
    const table = file.table[section] ?? {};
    if (!isTable(table)) file.warn([section], `${section} must be a table: write [${section}]`);
    for (const [keys, action] of Object.entries(isTable(table) ? table : {})) {
      const path = [section, keys];
      const sequences = readKeySpelling(keys);
      if (typeof action !== "string" || sequences.length === 0) {
        file.warn(path, `expected 'keys' = 'action'; keys with a dot need quotes`);
      } else if (action.trim() === "") sequences.forEach((sequence) => keymap.unbind(sequence));
      else {
        const { name } = commandFor(commands, action.trim(), file, path);
        for (const sequence of sequences) keymap.bind(sequence, name);
      }
    }
  }
}

/** The command that an action names, or a new one that evaluates it. */
function commandFor(
  commands: CommandTable<CommandContext>,
  action: string,
  file: TomlFile,
  path: KeyPath,
): BrowserCommand {
  const named = commands.get(action);
  if (named) return named;
  const name = `[${path[0]}]${path[1].replaceAll(" ", "_")}`;
  const command = COMMAND_NAME.test(action) || /^[a-z]+(-[a-z\d]+)+$/.test(action)
    ? brokenCommand(name, action, `there is no command "${action}"`, file, path)
    : userCommand(name, action, file, path);
  commands.add(OWN_GROUP, [command]);
  return command;
}

function userCommand(name: string, source: string, file: TomlFile, path: KeyPath): BrowserCommand {
  const isDefinition = path[0] === "cmd";
  let call: UserFunction;
  try {
    call = callerOf(name, source, isDefinition);
  } catch (error) {
    return brokenCommand(name, source, describeScriptError(error), file, path);
  }
  /** Not for other scripts, which expect `call` to give them a result at once. */
  let callAwaiting = source.includes("extern") ? undefined : call;
  const run = (context: CommandContext): unknown => {
    const act = callAwaiting;
    const given = context.count ?? context.argument;
    if (act) return withScripting(context, () => given === undefined ? act() : act(given));
    return import("./awaiting.ts").then(({ withAwaits }) => {
      const rewritten = withAwaits(source);
      callAwaiting ??= rewritten === null ? call : callerOf(name, rewritten, isDefinition);
      return run(context);
    });
  };
  return { name, title: summaryOf(source), call, run };
}

/** A member of [cmd] is evaluated once, so that it can keep state; an action, at each press. */
function callerOf(name: string, source: string, isDefinition: boolean): UserFunction {
  const evaluate = compile(source);
  let defined: unknown;
  const callWith = (value: unknown, args: unknown[]): unknown => {
    if (typeof value === "function") return value(...args);
    if (isDefinition) throw new TypeError(`${name} is not a function`);
    return value;
  };
  return (...args) => {
    const value = isDefinition ? defined ??= evaluate() : evaluate();
    return value instanceof Promise
      ? value.then((settled) => callWith(settled, args))
      : callWith(value, args);
  };
}

/** It warns now, and again whenever its key is pressed. */
function brokenCommand(
  name: string,
  source: string,
  problem: string,
  file: TomlFile,
  path: KeyPath,
): BrowserCommand {
  file.warn(path, `${path.at(-1)}: ${problem}`);
  return {
    name,
    title: summaryOf(source),
    run() {
      throw new Error(problem);
    },
  };
}

function summaryOf(source: string): string {
  const line = source.trim().replace(/\s+/g, " ");
  return line.length > 60 ? `${line.slice(0, 60)}…` : line;
}
