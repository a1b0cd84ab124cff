// Timers and `update`, as globals and under Event.
import type { Command, Commands, NamespaceDeclaration, ScriptFunction } from '../../interp/declarations';
import { defaultsOf, type Options } from '../../interp/option-tables';
import { eventsOf, update, updateOptions } from './loop';

function timerCommand(once: boolean, help: string): Command {
  return {
    signature: '(callback:function, millisecs:number|string|null=0, ...):number',
    help,
    run: ({ interp }, callback: ScriptFunction, millisecs: unknown, ...args: unknown[]) =>
      eventsOf(interp).setTimer(
        () => interp.call(callback, args),
        Math.max(0, Math.trunc(Number(millisecs)) || 0),
        once,
      ),
  };
}

const updateDefaults = defaultsOf(updateOptions);

const queueCommands: Commands = {
  setTimeout: timerCommand(
    true,
    'Call a function once after a delay, with any further arguments. Returns an event id.',
  ),
  setInterval: timerCommand(false, 'Call a function again and again, with any further arguments. Returns an event id.'),
  clearInterval: {
    signature: '(id:number|null|undefined=void):void',
    help: 'Cancel a timer or a signal callback. An unknown id is ignored.',
    aliases: ['clearTimeout'],
    run: ({ interp }, id: number) => eventsOf(interp).cancel(id),
  },
  update: {
    signature: '(options:number|object|null=void):number',
    help: 'Run the callbacks of timers, sockets and signals, and return how many events there were. A number is minTime.',
    options: updateOptions,
    run: ({ interp }, options: number | Options<typeof updateOptions> | null) =>
      update(
        interp,
        typeof options === 'number' ? { ...updateDefaults, minTime: options } : (options ?? updateDefaults),
      ),
  },
};

export const globalEventCommands: Commands = {
  ...queueCommands,
  queueMicrotask: {
    signature: '(callback:function):void',
    help: 'Call a function as a promise job.',
    run({ interp }, callback: ScriptFunction) {
      const { bridgedFunction, newDeferred } = interp.engine.runtime;
      // Resolving with a thenable queues one job, which calls its `then`.
      newDeferred().resolve(interp.toScript({ then: bridgedFunction('then', () => interp.call(callback), false) }));
    },
  },
};

export const event: NamespaceDeclaration = {
  name: 'Event',
  help: 'Timers, and the queue of events that update() runs.',
  commands: {
    ...queueCommands,
    info: {
      signature: '(id:number):object',
      help: 'Describe a timer or a signal callback.',
      run: ({ interp }, id: number) => eventsOf(interp).numbered.get(id)?.describe(),
    },
    names: {
      signature: '():array',
      help: 'The ids of the timers and signal callbacks.',
      run: ({ interp }) => [...eventsOf(interp).numbered.keys()],
    },
  },
};
