// What the page and DebugUI.jsi say to each other.
import { connect } from '../../ui/connection';

export interface Frame {
  readonly name: string;
  readonly file: string;
  readonly script: number;
  readonly line: number;
}

export interface Variable {
  readonly name: string;
  readonly value: string;
  readonly type: string;
  readonly reference: number;
}

export interface Breakpoint {
  readonly id: number;
  readonly label: string;
  readonly condition: string;
  readonly enabled: boolean;
  readonly hits: number;
  readonly places: readonly { file: string; line: number }[];
}

export interface SourceFile {
  readonly script: number;
  readonly file: string;
  readonly label: string;
}

export type Phase =
  | { readonly name: 'running' }
  | { readonly name: 'ended'; readonly status: number }
  | {
      readonly name: 'stopped';
      readonly reason: string;
      readonly message: string;
      readonly frames: readonly Frame[];
      readonly depth: number;
    };

export interface State {
  readonly title: string;
  readonly phase: Phase;
  readonly runs: number;
  readonly stops: number;
  readonly files: readonly SourceFile[];
  readonly breakpoints: readonly Breakpoint[];
  readonly exceptions: string;
  readonly isRemote: boolean;
}

export interface News {
  readonly state?: State;
  readonly output: readonly { text: string; isError: boolean }[];
}

interface Requests {
  source(script: number): string;
  scopes(frame: number): Variable[];
  variables(reference: number): Variable[];
  evaluate(code: string, frame: number): Variable;
  assign(reference: number, name: string, code: string): Variable;
  resume(how: 'continue' | 'next' | 'step' | 'finish'): void;
  pause(): void;
  restart(): void;
  quit(): void;
  /** `place` is LINE, FILE:LINE or FUNCTION. A bare line is in `file`. */
  addBreakpoint(place: string, file: string, condition: string): void;
  removeBreakpoint(id: number): void;
  enableBreakpoint(id: number, on: boolean): void;
  exceptions(mode: string): void;
}

interface Reply {
  readonly request: number;
  readonly result?: unknown;
  readonly error?: string;
}

const waiting = new Map<number, (reply: Reply) => void>();
let lastRequest = 0;

/** Set by the page before the first message can come. */
export const listener = { onNews: (news: News): unknown => news, onClose: (): void => {} };

const send = connect<News | Reply, object>({
  onMessage(message) {
    if (!('request' in message)) return listener.onNews(message);
    waiting.get(message.request)?.(message);
    waiting.delete(message.request);
  },
  onClose: () => listener.onClose(),
});

export function ask<Method extends keyof Requests>(
  method: Method,
  ...args: Parameters<Requests[Method]>
): Promise<ReturnType<Requests[Method]>> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastRequest, ({ result, error }) =>
      error === undefined ? resolve(result as ReturnType<Requests[Method]>) : reject(new Error(error)),
    );
    send({ request: lastRequest, method, args });
  });
}
