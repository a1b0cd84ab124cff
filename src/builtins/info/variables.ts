// Info on a script's variables, functions and call stack.
import { parameterList } from '../../dialect/messages';
import { hoistedFrom } from '../../engine/scope/declarations';
import type { Commands } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { freezeState } from '../overlay/object';
import { frameAtLevel, functionName, levelFrames } from '../system/levels';
import { scriptPath } from '../system/script-files';
import { isGlob, localsOf, lookUp, matcher, membersOf, scriptGlobals, type Pattern } from './names';

type Subject = Pattern | object | undefined;

const isFunction = (value: unknown): boolean => typeof value === 'function';
const isData = (value: unknown): boolean => !isFunction(value);
const isExactName = (subject: Subject): subject is string => typeof subject === 'string' && !isGlob(subject);

/**
 * The sorted names of an object's members, or of the globals that match. In `a.b*`, the pattern is for the members of
 * `a`.
 */
function namesOf(interp: Interp, subject: Subject = '*', wanted: (value: unknown) => boolean): string[] {
  const select = (variables: Map<string, unknown>, pattern: Pattern): string[] =>
    [...variables].filter(([, value]) => wanted(value)).map(([name]) => name).filter(matcher(pattern)).sort();
  if (interp.typeOf(subject) === 'regexp') return select(scriptGlobals(interp), subject as RegExp);
  if (typeof subject !== 'string') return select(membersOf(subject), /^/);
  const dot = subject.lastIndexOf('.');
  return select(
    dot < 0 ? scriptGlobals(interp) : membersOf(Object(lookUp(interp, subject.slice(0, dot))?.value)),
    subject.slice(dot + 1),
  );
}

function describeFunction(interp: Interp, fn: unknown): object {
  const code = interp.engine.codeOf(fn);
  if (!code?.signature) return { argList: [], args: '', ftype: 'builtin', locals: [] };
  const { body, file, signature, strict } = code;
  const [first] = body;
  const note = first?.type === 'ExpressionStatement' ? first.directive : undefined;
  return {
    argList: signature.parameters.map(({ name }) => name),
    args: parameterList(signature),
    ftype: 'script',
    lineStart: file.position(code.start).line,
    lineEnd: file.position(code.end - 1).line,
    locals: [...new Set(hoistedFrom(body, strict).vars.map(({ name }) => name))],
    ...(signature.returns.length > 0 && { retType: signature.returns.join('|') }),
    ...(note !== undefined && { userStr: note }),
  };
}

export function functionsLike(interp: Interp, subject: Subject): object {
  const named = isExactName(subject) ? lookUp(interp, subject)?.value : subject;
  return isFunction(named) ? describeFunction(interp, named) : namesOf(interp, subject, isFunction);
}

function describeLevel(interp: Interp, wanted: number): object {
  const { level, frame } = frameAtLevel(interp, wanted);
  return {
    fileName: frame ? scriptPath(interp, frame.file.name) : '',
    funcName: functionName(frame),
    inthis: frame?.thisValue,
    level,
    line: frame?.line ?? 0,
    locals: level > 1 ? [...localsOf(interp, frame).keys()] : [],
    scope: frame?.arguments ?? [],
  };
}

export const variableCommands = {
  data: {
    signature: '(val:string|regexp|object=void):array|object',
    help: "List the globals or an object's members that are not functions, or give the name and type of one.",
    run({ interp }, subject: Subject) {
      const found = isExactName(subject) && lookUp(interp, subject);
      return found ? { name: subject, type: interp.typeOf(found.value) } : namesOf(interp, subject, isData);
    },
  },
  funcs: {
    signature: '(arg:string|regexp|function|object=void):array|object',
    help: "List the global functions or an object's, or describe one function.",
    run: ({ interp }, subject: Subject) => functionsLike(interp, subject),
  },
  level: {
    signature: '(level:number=void):number|object',
    help: 'Give the depth of the call stack, or describe one level: 1 is the top level, 0 the current one and -1 its caller.',
    run: ({ interp }, level?: number) =>
      level === undefined ? levelFrames(interp).length : describeLevel(interp, level),
  },
  locals: {
    signature: '(filter:boolean=void):object',
    help: "Give the calling function's variables: with true only functions, with false only the rest.",
    run({ interp }, functions?: boolean) {
      return Object.fromEntries(
        [...localsOf(interp)].filter(([, value]) => functions === undefined || isFunction(value) === functions),
      );
    },
  },
  lookup: {
    signature: '(name:string)',
    help: 'Give the value of a name such as a.b, or undefined.',
    run: ({ interp }, name: string) => lookUp(interp, name)?.value,
  },
  obj: {
    signature: '(val:object):object',
    help: 'Describe how an object is frozen, and list its getters and setters.',
    run({ interp }, object: object) {
      const having = (part: 'get' | 'set'): string[] =>
        Object.keys(object).filter((key) => Object.getOwnPropertyDescriptor(object, key)?.[part]).sort();
      return {
        ...freezeState(interp, object),
        getters: having('get'),
        objType: 'object',
        setters: having('set'),
        spec: null,
      };
    },
  },
  vars: {
    signature: '(val:string|regexp|object=void):array|object',
    help: "List the global variables or an object's, or give the type of one.",
    run({ interp }, subject: Subject) {
      if (!isExactName(subject)) return namesOf(interp, subject, isData);
      const found = lookUp(interp, subject);
      return found ? { type: interp.typeOf(found.value) } : {};
    },
  },
} satisfies Commands;
