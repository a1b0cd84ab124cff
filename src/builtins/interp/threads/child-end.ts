// The life of a threaded interpreter: it serves its parent and its own events until it exits or is closed.
import { Abort } from '../../../engine/embedder';
import { adoptLink } from '../../../io/hub';
import { processStdio, type Stdio } from '../../../io/stdio';
import { catalogOf, type BuiltinName } from '../..';
import { eventsOf, reportFailure } from '../../event/loop';
import { reportRejections, runJobsAndWarn, watchRejections } from '../../main-script';
import { failureLog } from '../../testing/failures';
import { Child } from '../child';
import { reportOf, type Callback, type Outcome, type Request } from '../messages';
import { Endpoint, type Question } from './endpoint';
import { watchMemory } from './memory';
import { FIRST_REQUEST, outOfMemory, type Fate, type Output, type ThreadData } from './protocol';

class Ending extends Abort {
  constructor(readonly fate: Fate) {
    super('the thread is ending');
  }
}

class ChildEnd extends Endpoint<Callback, Request, Output, 'close'> {
  readonly keepsAlive = false;

  constructor(private readonly child: Child, { port, parentBell }: ThreadData) {
    super(child.interp, port, parentBell);
    const { maxMemory } = this.interp.options;
    if (maxMemory > 0) watchMemory(this.interp, () => this.end({ problem: outOfMemory(maxMemory) }));
  }

  /** Ends only by an exception. */
  live(firstRequest: Request = { operation: 'info', args: [] }): never {
    const queue = eventsOf(this.interp);
    this.collect();
    for (const question of this.inbox) {
      const { operation, args } = question.body;
      if (operation !== 'define' || String(args[0]).includes('.')) break;
      this.answer(question);
    }
    this.answer({ id: FIRST_REQUEST, body: firstRequest, blocks: false, isNested: false });
    for (;;) {
      this.runUnasked(() => runJobsAndWarn(this.interp));
      queue.wait();
      super.runNext();
      queue.runPass((callback) => this.runUnasked(() => (callback(), this.interp.runJobs())));
    }
  }

  /** For the script's `update`. With no script running, `live` serves each request under a time limit of its own. */
  override runNext(): void {
    if (this.interp.caller) super.runNext();
  }

  relay(output: Output): void {
    this.tell(output);
  }

  protected serve({ body, blocks }: Question<Request>): Outcome {
    const outcome = this.child.serve(body);
    // Once it has the answer, the parent may close the thread at any moment.
    if (!this.interp.isRunning) this.child.attempt(reportRejections);
    return this.checked(outcome, blocks);
  }

  protected hear(): never {
    return this.end({});
  }

  protected nextWhileBlocked(): Question<Request> | undefined {
    return [...this.blocking].find(({ isNested }) => isNested);
  }

  private runUnasked(run: () => void): void {
    this.answerFrom(0, this.checked(this.child.attempt(run), false));
  }

  /** Questions go unanswered, so that the parent learns why from the fate. */
  private end(fate: Fate): never {
    this.serving.length = 0;
    throw new Ending(fate);
  }

  /** A failure that nobody waits to hear of is printed. */
  private checked(outcome: Outcome, isAwaited: boolean): Outcome {
    if (outcome.exitStatus !== undefined) this.end({ exitStatus: outcome.exitStatus });
    if (outcome.failure && !isAwaited) reportFailure(this.interp, reportOf(outcome.failure));
    return outcome;
  }
}

/** Unbuffered, as the thread can be ended at any moment. Standard input stays with the main interpreter. */
function threadStdio(send: (output: Output) => void): Stdio {
  return {
    write: (text) => send({ stream: 'write', text }),
    writeError: (text) => send({ stream: 'writeError', text }),
    flush() {},
    readLine: () => undefined,
  };
}

export function runThread(data: ThreadData): Fate {
  const { hub, builtins, parent, options, callbacks, firstRequest, relaysOutput } = data;
  adoptLink(hub);
  failureLog.memory = data.failures;
  const stdio = threadStdio((output) =>
    relaysOutput ? end.relay(output) : (processStdio[output.stream](output.text), processStdio.flush()),
  );
  const setup = { catalog: catalogOf(builtins as BuiltinName[]), distantParent: parent, options, callbacks, stdio };
  const child = new Child(setup, (callback, wait) => end.ask(callback, wait));
  const end: ChildEnd = new ChildEnd(child, data);
  watchRejections(child.interp);
  try {
    return end.live(firstRequest);
  } catch (error) {
    if (error instanceof Ending) return error.fate;
    throw error;
  } finally {
    child.interp.dispose();
  }
}
