// The Interp builtin.
import type { ClassDeclaration, ScriptFunction } from '../../interp/declarations';
import { perInterp } from '../../interp/interp';
import { interpOptions } from '../../interp/options';
import { OwnInterp, type Controller } from './controller';
import { SubInterp } from './sub-interp';

export const interpClass: ClassDeclaration<Controller> = {
  name: 'Interp',
  help: "Sub-interpreters, which share no data with their parent. Called on Interp itself, a method acts on the caller's interpreter.",
  construct: {
    signature: '(options:object=void):userobj',
    help: 'Create an interpreter, and run its scriptStr or scriptFile.',
    options: interpOptions,
    checksOwnOptions: true,
    run: ({ interp }, options: object = {}) => new SubInterp(interp, options),
  },
  defaultSelf: perInterp((interp) => new OwnInterp(interp)),
  free: (self) => (self as SubInterp).close(),
  methods: {
    alias: {
      signature: '(name:string=void, func:function|null=void, args:array|null=void, async:boolean=false)',
      help: "Make a name call a function of the caller's, with args first. Null for both removes it; fewer arguments list or describe aliases.",
      run({ self }, name?: string, fn?: ScriptFunction | null, args?: unknown[] | null, async: boolean = false) {
        if (name === undefined) return [...self.aliases.keys()];
        if (fn) return self.setAlias(name, { fn, args: args ?? null }, async);
        if (args === undefined) return self.aliases.get(name)?.[fn === null ? 'args' : 'fn'];
        if (args !== null) throw new TypeError('arg 2: expected function');
        return self.removeAlias(name);
      },
    },
    call: {
      signature: '(funcName:string, args:array, wait:boolean=false)',
      help: 'Call a function by name. Only with wait does it give the result, or wait for a thread.',
      run: ({ self }, name: string, args: unknown[], wait: boolean = false) => self.call(name, args, wait),
    },
    conf: {
      signature: '(options:string|object=void)',
      help: 'Give all options or the one named, or set those in an object.',
      options: interpOptions,
      checksOwnOptions: true,
      run: ({ self }, request?: string | object) => self.conf(request),
    },
    eval: {
      signature: '(js:string, async:boolean=false)',
      help: "Run code in the global scope, and give its last value. With async, a thread's interpreter is not waited for.",
      run: ({ self }, code: string, async: boolean = false) => self.evaluate(code, !async),
    },
    info: {
      signature: '():object',
      help: 'Describe the state of the interpreter.',
      run: ({ self }) => self.info(),
    },
    source: {
      signature: '(file:string, async:boolean=false)',
      help: "Run a file in the global scope. With async, a thread's interpreter is not waited for.",
      run: ({ self }, path: string, async: boolean = false) => self.source(path, !async),
    },
    uplevel: {
      signature: '(js:string, level:number=0)',
      help: 'Run code at a level of the call stack: 1 is the top level, 0 the current one and -1 its caller.',
      run: ({ self }, code: string, level: number = 0) => self.uplevel(code, level),
    },
    value: {
      signature: '(varName:string, level:number=0)',
      help: 'Give the value of a variable as a level of the call stack sees it.',
      run: ({ self }, name: string, level: number = 0) => self.value(name, level),
    },
  },
};
