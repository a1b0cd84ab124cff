// Looks into a script for the length of one stop.
import type { ScopeView } from '../../engine/inspection';
import { ScriptError } from '../../interp/script-error';
import { ACCESSOR, preview } from '../preview';
import type { Debugger, Stop } from './debugger';
import { MemberRange, hasMembers, membersOf, type Member } from './members';
import { frameAt, scopeVariable, type Variable } from './target';

const MEMBER_WIDTH = 200;
const RESULT_WIDTH = 10_000;

interface Container {
  members(): Member[];
  /** Gives the new value. */
  assign(name: string, source: string): unknown;
}

/** What a failed evaluation says. Unlike a ScriptError it holds nothing of the script. */
function plainError({ kind, message }: ScriptError): Error {
  return new Error(kind === undefined ? `uncaught ${message}` : `${kind}: ${message}`);
}

export class Inspector {
  /** A reference is an index plus one. */
  private readonly containers: Container[] = [];

  constructor(
    private readonly core: Debugger,
    private readonly stop: Stop,
  ) {}

  scopes(index: number): Variable[] {
    const frame = frameAt(this.stop.frames, index);
    const { thisValue, callee } = frame.call;
    const extras: Member[] =
      callee === undefined || thisValue === undefined || thisValue === this.core.interp.global
        ? []
        : [['this', thisValue]];
    return this.core.scopesOf(frame).map(({ kind }, level) => {
      // A scope's variables are read afresh each time, as an evaluation may have changed them.
      const view = (): ScopeView => this.core.scopesOf(frame)[level];
      const members = (): Member[] => [...(kind === 'local' ? extras : []), ...view().variables];
      return scopeVariable(
        kind,
        this.containers.push({ members, assign: (name, source) => view().evaluate(`${name} = (${source}\n)`) }),
      );
    });
  }

  variables(reference: number): Variable[] {
    return this.container(reference).members().map(([name, value]) => this.describe(name, value, MEMBER_WIDTH));
  }

  evaluate(source: string, index: number): Variable {
    const { call } = frameAt(this.stop.frames, index);
    return this.describe(source, this.attempt(() => call.evaluate(source)), RESULT_WIDTH);
  }

  assign(reference: number, name: string, source: string): Variable {
    const container = this.container(reference);
    return this.describe(name, this.attempt(() => container.assign(name, source)), MEMBER_WIDTH);
  }

  private container(reference: number): Container {
    const container = this.containers[reference - 1];
    if (!container) throw new Error(`there is no variable with the reference ${reference}`);
    return container;
  }

  private attempt(evaluate: () => unknown): unknown {
    try {
      return this.core.protect(evaluate);
    } catch (error) {
      throw error instanceof ScriptError ? plainError(error) : error;
    }
  }

  private describe(name: string, value: unknown, width: number): Variable {
    const { interp } = this.core;
    const reference = hasMembers(value)
      ? this.containers.push({ members: () => membersOf(value), assign: this.assignerIn(value) })
      : 0;
    if (value instanceof MemberRange) return { name, value: '', type: 'range', reference };
    return {
      name,
      value: preview(interp, value, width),
      type: value === ACCESSOR ? 'accessor' : interp.typeOf(value),
      reference,
    };
  }

  private assignerIn(holder: object): Container['assign'] {
    const owner = holder instanceof MemberRange ? holder.owner : holder;
    return (name, source) => {
      // The entries of a Map or Set are shown through objects of the host's.
      if (owner instanceof Object || !Object.hasOwn(owner, name)) {
        throw new TypeError(`${name} is not a property, and cannot be set`);
      }
      const value = this.stop.frames[0].call.evaluate(`(${source}\n)`);
      if (!Reflect.set(owner, name, value)) throw new TypeError(`${name} is read-only`);
      return value;
    };
  }
}
