// Checks that a script makes on itself: `assert` and `matchObj`.
import type { Commands, ScriptFunction } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { OptionTable, Options } from '../../interp/option-tables';
import { ASSERT_MODES } from '../../interp/options';
import { noteFailure } from '../testing/failures';
import { isLogging } from './log-levels';
import { writeLine, writeLog } from './logging';

const assertOptions = {
  mode: {
    type: 'choice',
    choices: ASSERT_MODES,
    help: "What a failure does. The default is the interpreter's assertMode.",
  },
  noStderr: { type: 'boolean', help: 'Print the message on standard output.' },
} as const satisfies OptionTable;

/** The running `assert(...)` call, as it is written. */
function callText({ caller }: Interp): string {
  const text = caller?.file.text ?? '';
  const start = text.lastIndexOf('assert', caller?.offset);
  const call = start < 0 ? '' : text.slice(start, start + 1000);
  let depth = 0;
  for (const { 0: token, index } of call.matchAll(/[()]|(["'`])(?:\\.|(?!\1).)*\1/gs)) {
    if (token === '(') depth++;
    else if (token === ')' && --depth === 0) return call.slice(0, index + 1);
  }
  return 'assertion failed';
}

/** For a failure that is only printed. */
export function noteFailedAssert(interp: Interp, printed: string): void {
  const { caller } = interp;
  const place = caller ? `${caller.file.name}:${caller.line}: ` : '';
  noteFailure(printed, `${place}error: failed: ${callText(interp)}`);
}

/** `{a:number,b:string}`, as a list of its members. */
function shapeOf(interp: Interp, object: object): string[] {
  return Object.keys(object).sort().map((key) => `${key}:${interp.typeOf(Reflect.get(object, key))}`);
}

export const assertCommands = {
  assert: {
    signature: '(expr, msg:string=void, options:object=void):void',
    help: 'Fail if a value, or the result of a function, is false. It does nothing unless asserts are on.',
    options: assertOptions,
    enabled: (interp) => isLogging(interp, 'assert'),
    run(
      { interp },
      claim: unknown,
      given: string | undefined,
      { mode = interp.options.assertMode, noStderr }: Options<typeof assertOptions>,
    ) {
      if (typeof claim === 'function' ? interp.call(claim as ScriptFunction) : claim) return;
      const message = given ?? callText(interp);
      if (mode === 'throw') throw new Error(message);
      noteFailedAssert(interp, message);
      (mode === 'log' ? writeLog : writeLine)(interp, message, noStderr ? 'out' : 'error');
    },
  },
  matchObj: {
    signature: '(obj:object, match:string=void, partial:boolean=false, noerror:boolean=false):string|boolean',
    help: "Give an object's shape, such as {a:number}, or check it against one. With partial, members may be missing.",
    run({ interp }, object: object, match: string | undefined, partial?: boolean, noError?: boolean) {
      const members = shapeOf(interp, object);
      const shape = `{${members.join(',')}}`;
      if (match === undefined) return shape;
      const expected = match.replace(/\s+/g, '');
      const allowed = expected.slice(1, -1).split(',').filter(Boolean);
      if (members.every((member) => allowed.includes(member)) && (partial || members.length === allowed.length)) {
        return true;
      }
      const message = `matchobj failed: expected '${expected}', not '${shape}'`;
      if (isLogging(interp, 'assert') && !noError) throw new TypeError(message);
      interp.warn(message);
      return false;
    },
  },
} satisfies Commands;
