// Signal: sending signals, and running callbacks for them inside `update`.
import { constants } from 'node:os';
import type { Command, NamespaceDeclaration, ScriptFunction } from '../../interp/declarations';
import { perInterp, type Interp } from '../../interp/interp';
import type { EventSource } from '../../io/event-queue';
import { Remote } from '../../io/hub';
import { eventsOf, reportingFailure } from '../event/loop';
import type { SignalSession } from './service';

type Name = NodeJS.Signals;
type Action = 'default' | 'handle' | 'ignore';

/** The longest delay of a timer in Node. */
const LONGEST_ALARM_SECONDS = Math.floor(2 ** 31 / 1000);
const SECOND_NAMES = ['SIGIOT', 'SIGPOLL', 'SIGSTKFLT'];
const NUMBERS = constants.signals;
const NAMES = (Object.keys(NUMBERS) as Name[])
  .filter((name) => !SECOND_NAMES.includes(name))
  .sort((a, b) => NUMBERS[a] - NUMBERS[b]);

/** Jsi lists SIGCHLD by its System V name. */
const shown = (name: Name): string => (name === 'SIGCHLD' ? 'SIGCLD' : name);

/** Takes 2, "2", "INT", "-SIGINT" or "int". */
function nameOf(signal: unknown): Name {
  const word = String(signal).toUpperCase().replace(/^-?(SIG)?/, '');
  const name = NAMES.find(
    (each) => each === `SIG${word}` || shown(each) === `SIG${word}` || String(NUMBERS[each]) === word,
  );
  if (!name) throw new RangeError(`unknown signal: ${signal}`);
  return name;
}

interface Callback {
  readonly name: Name;
  run(): void;
}

class Signals implements EventSource {
  readonly keepsAlive = false;
  readonly remote = new Remote<SignalSession, Name>('signal');
  readonly actions = new Map<Name, Action>();
  private readonly callbacks = new Set<Callback>();

  constructor(private readonly interp: Interp) {
    eventsOf(interp).sources.add(this);
    interp.disposers.push(() => this.remote.close());
  }

  waiting(): number {
    return this.remote.waiting();
  }

  runNext(): void {
    const name = this.remote.take();
    if (!name || this.actions.get(name) !== 'handle') return;
    for (const callback of [...this.callbacks]) if (callback.name === name) reportingFailure(this.interp, callback.run);
  }

  setAction(name: Name, action: Action): void {
    if (action !== 'default' && (name === 'SIGKILL' || name === 'SIGSTOP')) {
      throw new Error(`${name} cannot be caught or ignored`);
    }
    this.remote.request('setCaught', name, action !== 'default');
    this.actions.set(name, action);
  }

  addCallback(fn: ScriptFunction, name: Name): number {
    const state = { type: 'signal', sigNum: NUMBERS[name], count: 0, builtin: false, busy: false };
    const run = (): void => {
      Object.assign(state, { count: state.count + 1, busy: true });
      try {
        this.interp.call(fn);
      } finally {
        state.busy = false;
      }
    };
    const callback = { name, run };
    this.setAction(name, 'handle');
    this.callbacks.add(callback);
    return eventsOf(this.interp).add({ describe: () => state, cancel: () => this.callbacks.delete(callback) });
  }
}

const madeSignals = perInterp((interp) => new Signals(interp));

function signalsOf(interp: Interp): Signals {
  interp.rights.demand('process', 'Signal');
  return madeSignals(interp);
}

function actionCommand(action: Action, help: string): Command {
  return {
    signature: '(sig:number|string=void, ...):array|void',
    help: `${help} With no arguments, list the signals so set.`,
    run({ interp }, ...given: unknown[]) {
      const signals = signalsOf(interp);
      if (given.length === 0) {
        return NAMES.filter((name) => (signals.actions.get(name) ?? 'default') === action).map(shown);
      }
      for (const name of given.map(nameOf)) signals.setAction(name, action);
    },
  };
}

function kill(interp: Interp, pid: number, given: number | string): void {
  interp.rights.demand('process', 'Signal');
  if (!Number.isInteger(pid)) throw new RangeError(`bad pid: ${pid}`);
  const number = given === 0 ? 0 : NUMBERS[nameOf(given)];
  interp.stdio.flush();
  if (pid === process.pid) return signalsOf(interp).remote.request('raise', number);
  try {
    process.kill(pid, number);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'ESRCH' ? 'there is no such process' : code === 'EPERM' ? 'permission denied' : message;
    throw new Error(`cannot signal process ${pid}: ${reason}`);
  }
}

export const signal: NamespaceDeclaration = {
  name: 'Signal',
  help: 'Send and handle Unix signals. Callbacks run inside update().',
  commands: {
    alarm: {
      signature: '(secs:number):number',
      help: 'Raise SIGALRM after a delay, or with 0 cancel that. Returns the seconds left of the previous alarm.',
      run({ interp }, seconds: number) {
        if (!(seconds >= 0 && seconds <= LONGEST_ALARM_SECONDS)) {
          throw new RangeError(`an alarm takes from 0 to ${LONGEST_ALARM_SECONDS} seconds`);
        }
        return signalsOf(interp).remote.request('alarm', seconds);
      },
    },
    callback: {
      signature: '(func:function, sig:number|string):number',
      help: 'Call a function each time a signal has come. Returns an event id.',
      run: ({ interp }, fn: ScriptFunction, given: unknown) => signalsOf(interp).addCallback(fn, nameOf(given)),
    },
    handle: actionCommand('handle', 'Have signals run their callbacks in place of their usual effect.'),
    ignore: actionCommand('ignore', 'Have signals do nothing.'),
    kill: {
      signature: "(pid:number, sig:number|string='SIGTERM'):void",
      help: 'Send a signal to a process. Signal 0 only checks that it exists.',
      run: ({ interp }, pid: number, given: number | string = 'SIGTERM') => kill(interp, pid, given),
    },
    names: {
      signature: '():array',
      help: 'The names of the signals, in the order of their numbers.',
      run: () => NAMES.map(shown),
    },
    reset: { ...actionCommand('default', 'Give signals their usual effect again.'), aliases: ['default'] },
  },
};
