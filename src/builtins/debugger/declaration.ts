// Debugger: the commands on which `jsish -d` and `jsish -D` are written.
import { EXCEPTION_MODES, type Location } from '../../debug/core/breakpoints';
import { scriptNumbered } from '../../debug/core/target';
import { canonicalPath } from '../../debug/outline';
import type { ClassDeclaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { OptionTable, Options } from '../../interp/option-tables';
import { Session, describeBreakpoint, sessionOptions } from './session';

const breakpointOptions = {
  condition: { type: 'string', default: '', help: 'Stop only where this expression is true.' },
  file: { type: 'string', default: '', help: "The file's path, or any end of it." },
  line: { type: 'integer', min: 1, help: 'With file. A line without code stands for the next that has some.' },
  name: { type: 'string', default: '', help: 'In place of a line: stop in each function of this name.' },
  temporary: { type: 'boolean', default: false, help: 'Delete it when it stops.' },
} as const satisfies OptionTable;

function locationOf(
  interp: Interp,
  { options }: Session,
  { file, line, name }: Options<typeof breakpointOptions>,
): Location {
  if (name && !file && line === undefined) return { name };
  if (name || !file || line === undefined) throw new TypeError('a breakpoint takes a name, or a file and a line');
  return { file: !options.connect && interp.files.isFile(file) ? canonicalPath(interp, file) : file, line };
}

export const debuggerClass: ClassDeclaration<Session> = {
  name: 'Debugger',
  help: 'Runs a script under the debugger, in an interpreter of its own, or connects to one.',
  construct: {
    signature: '(options:object):userobj',
    help: 'Prepare to debug a script.',
    options: sessionOptions,
    run: ({ interp }, options: Options<typeof sessionOptions>) => new Session(interp, options),
  },
  methods: {
    run: {
      signature: '():number',
      help: 'Run the script to its end, and give its exit code.',
      run: ({ self }) => self.run(),
    },
    pause: { signature: '():void', help: 'Stop at the next statement.', run: ({ self }) => self.target.pause() },
    quit: {
      signature: '():void',
      help: 'End the run when the callback returns. A remote script runs on.',
      run: ({ self }) => self.target.interrupt('quit'),
    },
    restart: {
      signature: '():void',
      help: 'Start the script again when the callback returns.',
      run: ({ self }) => self.target.interrupt('restart'),
    },
    prompt: {
      signature: '(text:string):string|void',
      help: 'Read a command, with line editing on a terminal. At the end of input, give undefined.',
      run({ interp: { stdio } }, text: string) {
        if (stdio.askLine) return stdio.askLine(text);
        stdio.write(text);
        return stdio.readLine();
      },
    },
    addBreakpoint: {
      signature: '(options:object):object',
      help: 'Add a breakpoint, and describe it. It is pending while it has no places.',
      options: breakpointOptions,
      run({ interp, self }, options: Options<typeof breakpointOptions>) {
        const { condition, temporary } = options;
        return describeBreakpoint(self.breakpoints.add(locationOf(interp, self, options), { condition, temporary }));
      },
    },
    removeBreakpoint: {
      signature: '(id:number):void',
      help: 'Delete a breakpoint.',
      run: ({ self: { breakpoints } }, id: number) => breakpoints.remove(breakpoints.get(id)),
    },
    enableBreakpoint: {
      signature: '(id:number, on:boolean):void',
      help: 'Turn a breakpoint on or off.',
      run: ({ self }, id: number, on: boolean) => void (self.breakpoints.get(id).enabled = on),
    },
    breakpoints: {
      signature: '():array',
      help: 'Describe each breakpoint.',
      run: ({ self }) => self.breakpoints.all.map(describeBreakpoint),
    },
    exceptions: {
      signature: '(mode:string=void):string',
      help: 'Give or set which exceptions stop the script: all, uncaught or none.',
      run({ self: { breakpoints, options } }, given: string = breakpoints.exceptions) {
        const mode = EXCEPTION_MODES.find((each) => each === given);
        if (!mode) {
          throw new TypeError(`exceptions to stop at are one of ${EXCEPTION_MODES.join(', ')}, not "${given}"`);
        }
        if (mode === 'uncaught' && options.connect) {
          throw new Error('the remote protocol stops at all exceptions or at none');
        }
        return (breakpoints.exceptions = mode);
      },
    },
    scripts: {
      signature: '():array',
      help: 'The scripts loaded so far, as {script, file, functions}; each function is {name, line}.',
      run: ({ self }) => Array.from(self.breakpoints.scripts, ([{ path, routines }, script]) => ({
        script, file: path, functions: routines.filter(({ name }) => name).map(({ name, line }) => ({ name, line })),
      })),
    },
    source: {
      signature: '(script:number):string',
      help: 'The text of a loaded script.',
      run: ({ self }, script: number) => scriptNumbered(self.breakpoints, script).text,
    },
    scopes: {
      signature: '(frame:number=0):array',
      help: "At a stop, a frame's scopes, innermost first, as {name, reference}.",
      run: ({ self }, frame: number = 0) => self.target.scopes(frame),
    },
    variables: {
      signature: '(reference:number):array',
      help: 'At a stop, the members of a scope or value, as {name, value, type, reference}. Values are text.',
      run: ({ self }, reference: number) => self.target.variables(reference),
    },
    evaluate: {
      signature: '(code:string, frame:number=0):object',
      help: 'At a stop, run code in a frame, and describe its value.',
      run: ({ self }, code: string, frame: number = 0) => self.target.evaluate(code, frame),
    },
    assign: {
      signature: '(reference:number, name:string, code:string):object',
      help: 'At a stop, set a member of a scope or value to the value of an expression.',
      run: ({ self }, reference: number, name: string, code: string) => self.target.assign(reference, name, code),
    },
  },
};
