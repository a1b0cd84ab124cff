// The commands of Util that reach the process's environment.
import type { Commands } from '../../interp/declarations';
import { requirePrograms } from './permission';

const variable = (name: string): string | undefined =>
  Object.hasOwn(process.env, name) ? process.env[name] : undefined;

export function vetVariable(name: string, value: string | null | undefined): void {
  if (/^[^=\0]+$/.test(name) && !value?.includes('\0')) return;
  throw new TypeError(`cannot set the environment variable ${JSON.stringify(name)}`);
}

/** A container may run as a user who has no entry in the password file. */
function userName(): string {
  try {
    return (require('node:os') as typeof import('node:os')).userInfo().username;
  } catch {
    return '';
  }
}

export const environmentCommands: Commands = {
  getenv: {
    signature: '(name:string=void):string|object|void',
    help: 'Give one environment variable, or an object of them all.',
    run({ interp }, name?: string) {
      requirePrograms(interp, 'getenv');
      return name === undefined ? { ...process.env } : variable(name);
    },
  },
  getpid: {
    signature: '(parent:boolean=false):number',
    help: "Give the process's id, or its parent's.",
    run({ interp }, parent?: boolean) {
      requirePrograms(interp, 'getpid');
      return parent ? process.ppid : process.pid;
    },
  },
  getuser: {
    signature: '():object',
    help: "Give the user's name, and the ids of the user, the group and the process.",
    run({ interp }) {
      requirePrograms(interp, 'getuser');
      const user = userName();
      return {
        user,
        cuserid: user,
        uid: process.getuid?.(),
        gid: process.getgid?.(),
        guid: process.getegid?.(),
        pid: process.pid,
        pidp: process.ppid,
      };
    },
  },
  setenv: {
    signature: '(name:string, value:string|null=void):string|void',
    help: 'Set an environment variable for later commands. Null removes it, and no value reads it.',
    run({ interp }, name: string, value?: string | null) {
      requirePrograms(interp, 'setenv');
      vetVariable(name, value);
      if (value === undefined) return variable(name);
      if (value === null) delete process.env[name];
      else process.env[name] = value;
    },
  },
};
