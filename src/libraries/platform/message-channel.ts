// Two ports in one interpreter. Libraries use them to run something soon, but after other events.
import type { platformHost } from '../../builtins/web-apis/platform';
import { EventTarget, MessageEvent, defineHandlers, fire } from '../events';
import { hostFunctions } from '../shared/host';
import { INTERNAL, finishInterface, isObject, refuseScripts, requireArguments } from '../shared/interfaces';
import { structuredClone } from './structured-clone';

const host = hostFunctions<typeof platformHost>();

type Transfer = Iterable<object> | { transfer?: Iterable<object> };

let entangle: (one: MessagePort, other: MessagePort) => void;

export class MessagePort extends EventTarget {
  #other: MessagePort | undefined;
  /** What came before `start`. */
  #held: unknown[] | undefined = [];

  constructor(key: unknown = undefined) {
    refuseScripts(key);
    super();
  }

  postMessage(message: unknown, options: Transfer | undefined = undefined): void {
    requireArguments(arguments.length, 1, 'postMessage');
    const data = structuredClone(
      message,
      isObject(options) && Symbol.iterator in options ? { transfer: options } : options,
    );
    if (this.#other) this.#other.#take(data);
  }

  start(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const data of held) this.#take(data);
  }

  close(): void {
    if (this.#other) this.#other.#other = undefined;
    this.#other = undefined;
  }

  #take(data: unknown): void {
    if (this.#held) this.#held.push(data);
    else host.soon(() => fire(this, new MessageEvent('message', { data })));
  }

  static {
    entangle = (one, other) => void ([one.#other, other.#other] = [other, one]);
    defineHandlers(this, ['message'], (port) => (port as MessagePort).start());
    defineHandlers(this, ['messageerror']);
    finishInterface('MessagePort', this);
  }
}

export class MessageChannel {
  readonly #ports = [new MessagePort(INTERNAL), new MessagePort(INTERNAL)] as const;

  constructor() {
    entangle(...this.#ports);
  }

  get port1(): MessagePort {
    return this.#ports[0];
  }

  get port2(): MessagePort {
    return this.#ports[1];
  }

  static {
    finishInterface('MessageChannel', this, ['port1', 'port2']);
  }
}
