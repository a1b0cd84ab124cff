// Calls a module: a function of `(args, conf)`.
import { isPromise } from 'node:util/types';
import type { CallFrame } from '../../engine/inspection';
import type { ScriptFunction } from '../../interp/declarations';
import { perInterp, type Interp } from '../../interp/interp';
import { Exit, ScriptError } from '../../interp/script-error';
import { asUsageError } from '../../interp/usage-error';
import { SYS_FOLDER, isWithin } from '../../vfs/files';
import { awaited } from '../event/awaiting';
import { asStandardMain } from '../main-script';
import { currentScript, isMain } from '../system/script-files';
import { requirePackage } from './loading';
import { isPackageName, nameOf, packagesOf, provide } from './registry';
import { guessedValue, splitSwitches, suggestion, switchesOf, type Expectations } from './switches';
import { nodesOf } from './syntax-search';

/** The `conf` of each module being run, by the depth of its frame. */
const activeConfs = perInterp(() => new Map<number, object>());

/** The second argument of the calling function, even if that has no name for it. */
export function confOfCaller(interp: Interp): object | undefined {
  const { caller } = interp;
  const conf = caller && (activeConfs(interp).get(caller.depth) ?? caller.arguments[1]);
  return interp.typeOf(conf) === 'object' ? (conf as object) : undefined;
}

/** The function of my-tool.jsi is myTool or my_tool. */
const functionNames = (name: string): string[] =>
  [name, name.replace(/[-. ]+(.)/g, (_, letter: string) => letter.toUpperCase()), name.replace(/[-. ]/g, '_')];

function findModule(interp: Interp, name: string): ScriptFunction {
  const valueOf = (each: string): unknown => (interp.caller?.lookUp(each) ?? interp.engine.lookUpGlobal(each))?.value;
  const lookUp = (): unknown => functionNames(name).map(valueOf).find((value) => value !== undefined);
  if (lookUp() === undefined) interp.autoload?.(name);
  const found = lookUp();
  if (typeof found !== 'function') throw new TypeError(`unknown command: ${name}`);
  return found;
}

const isInSys = (fileName: string | undefined): boolean => fileName !== undefined && isWithin(fileName, SYS_FOLDER);

/** The members of the object literals in a module, among which are its options. */
function literalMembers(interp: Interp, module: ScriptFunction): { name: string; isFalse: boolean }[] {
  return [...nodesOf(interp.engine.codeOf(module)?.body)].flatMap((node) => {
    if (node.type !== 'Property' || node.key.type !== 'Identifier') return [];
    return { name: node.key.name, isFalse: node.value.type === 'Literal' && node.value.value === false };
  });
}

function expectationsOf(interp: Interp, module: ScriptFunction, typed: boolean): Expectations {
  return {
    // People type `-readonly`, as for other tools.
    isFlag: (name) => isInSys(interp.engine.codeOf(module)?.file.name) &&
      literalMembers(interp, module).some((member) => member.name === name && member.isFalse),
    lacksValue(name, word) {
      const names = literalMembers(interp, module).map((member) => member.name);
      const hint = typed && !names.includes(name) ? suggestion(name, names) : '';
      const error = new Error(`missing argument: ${word} needs a value, as in "${word} true"${hint}`);
      return typed ? asUsageError(error) : error;
    },
  };
}

function callModule(interp: Interp, module: ScriptFunction, args: readonly unknown[], typed: boolean): unknown {
  const { words, operands } = splitSwitches(args, expectationsOf(interp, module, typed));
  const conf = interp.toScript(
    Object.fromEntries(Array.from(words, ([name, word]) => [name, guessedValue(word)])),
  ) as object;
  switchesOf.set(conf, { words, typed });
  const depth = (interp.caller?.depth ?? -1) + 1;
  activeConfs(interp).set(depth, conf);
  try {
    const result = interp.call(module, [operands, conf]);
    if (typed && typeof result === 'number' && packagesOf(interp).get(module.name)?.options.exit) {
      throw new Exit(result);
    }
    return result;
  } finally {
    activeConfs(interp).delete(depth);
  }
}

function printResult(interp: Interp, result: unknown): void {
  if (result === undefined || isPromise(result)) return;
  const text = interp.print(result);
  interp.stdio.write(text.endsWith('\n') ? text : `${text}\n`);
}

function commandLine(interp: Interp): unknown[] {
  const args: unknown = Reflect.get(Object(interp.global.console), 'args');
  return Array.isArray(args) ? Array.from(args) : interp.options.args;
}

/** Whether the call in progress is a statement, so that nothing takes its value. */
function isDiscarded({ code, offset }: CallFrame): boolean {
  const around = [...nodesOf(code.body)].filter(({ start, end }) => start <= offset && offset < end);
  const call = around.findLastIndex(({ type }) => type === 'CallExpression');
  return around[call - 1]?.type === 'ExpressionStatement';
}

export function runIfMain(interp: Interp, cmd: string | ScriptFunction): void {
  if (isMain(interp)) {
    printResult(
      interp,
      callModule(interp, typeof cmd === 'string' ? findModule(interp, cmd) : cmd, commandLine(interp), true),
    );
  }
}

/** For `jsish -m`: a standard module may be async, and its timers run. */
function runStandardModule(interp: Interp, module: ScriptFunction, args: unknown[]): void {
  asStandardMain(interp, () => {
    const result = callModule(interp, module, args, true);
    printResult(interp, isPromise(result) ? awaited(interp, result) : result);
  });
}

export function runModule(
  interp: Interp,
  cmd: string | ScriptFunction | undefined,
  args: unknown[] | undefined,
): unknown {
  const { caller } = interp;
  const name = nameOf(interp, cmd);
  const module = typeof cmd === 'function' ? cmd : findModule(interp, name);
  const isOwn = interp.engine.codeOf(module)?.file === caller?.file;
  if (isOwn && caller?.code.isTopLevel && isPackageName(name) && !packagesOf(interp).has(name)) {
    provide(interp, name, 1);
  }
  const fromMain = isMain(interp) || currentScript(interp) === undefined;
  // A file that ends by running its own module can still be loaded as a package.
  if (isOwn && !fromMain && !args) return undefined;
  const isStandard = interp.engine.codeOf(module)?.file.dialect === 'standard';
  if (isStandard && args && isInSys(caller?.file.name)) return runStandardModule(interp, module, args);
  const typed = fromMain || isInSys(caller?.file.name);
  const result = callModule(interp, module, args ?? (fromMain ? commandLine(interp) : []), typed);
  return typed && caller && isDiscarded(caller) ? printResult(interp, result) : result;
}

/**
 * Runs a module of Sys with the words of a command line, and prints its result.
 * What Sys itself throws is a message for the user, so it comes out as a plain Error, without a place.
 */
export function runSysModule(interp: Interp, name: string, args: readonly string[]): void {
  try {
    interp.protect(() => {
      requirePackage(interp, name, [SYS_FOLDER]);
      printResult(interp, callModule(interp, findModule(interp, name), args, true));
      interp.runJobs();
    });
  } catch (error) {
    throw error instanceof ScriptError && isInSys(error.trace[0]?.file.name) ? new Error(error.message) : error;
  }
}
