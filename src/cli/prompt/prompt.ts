// The interactive prompt: read, evaluate, print.
import type { CompleterResult } from 'node:readline';
import { version } from '../../../package.json';
import { eventsOf, turnOf } from '../../builtins/event/loop';
import { completions } from '../../builtins/info/completions';
import { runJobsAndWarn } from '../../builtins/main-script';
import type { Interp } from '../../interp/interp';
import { Interrupted, interruptibly } from '../../interp/interruption';
import { Exit } from '../../interp/script-error';
import { OutputFailure, hasColour, processStdio } from '../../io/stdio';
import { syntaxErrorIn } from '../../syntax/completeness';
import type { Dialect, SourceFile } from '../../syntax/source-file';
import { entryNeedsMore, runEntry } from '../entries';
import { helpOn } from '../help';
import { reportError } from '../session';
import { displayed } from './display';
import { History } from './history';
import { canEditLines, editedLines, plainLines, type LineSource } from './line-sources';

const PROMPT_FILE = '<prompt>';
const NAME_BEFORE_CURSOR = /[\p{ID_Continue}$.]*$/u;
const PROMPT_COMMAND = /^\s*(?:(exit|history)|(help)(?:\s+([\w.]+))?)\s*$/;
const BARE_NAME = /^\s*([\p{ID_Start}$_][\p{ID_Continue}$]*)[\s;]*$/u;
const GREETINGS: Record<Dialect, string> = {
  jsi: 'in the jsi dialect; "jsish --js" gives standard JavaScript',
  standard: 'in standard JavaScript; "jsish" alone gives the jsi dialect',
};

class Prompt {
  private readonly history: History;
  private readonly readLine: LineSource;

  /** Kept as `_`, until the user gives that name a value. */
  private last: unknown;

  constructor(
    private readonly interp: Interp,
    private readonly dialect: Dialect,
  ) {
    const { historyFile, subOpts } = interp.options;
    const edits = canEditLines() && !subOpts.noReadline;
    this.history = new History(edits ? historyFile : '');
    const wait = dialect === 'standard' ? (isReady: () => boolean): void => this.runEventsUntil(isReady) : undefined;
    this.readLine = edits ? editedLines(this.history.entries, (text) => this.complete(text), wait) : plainLines;
    subOpts.istty = true;
  }

  run(): void {
    const { stdio, options } = this.interp;
    stdio.write(`jsish ${version}, ${GREETINGS[this.dialect]}. Type "help" for help.\n`);
    for (let text = ''; ; ) {
      const entry = this.readLine(text === '' ? options.subOpts.prompt : options.subOpts.prompt2);
      if (entry.kind === 'end') return stdio.write('\n');
      if (entry.kind === 'line') this.history.add(entry.text);
      text = entry.kind === 'line' ? (this.attempt(() => this.evaluate(`${text}${entry.text}\n`)) ?? '') : '';
    }
  }

  /** Standard code's timers and requests go on while the user types. */
  private runEventsUntil(isReady: () => boolean): void {
    const { interp } = this;
    const queue = eventsOf(interp);
    while (!isReady()) {
      queue.wait(Infinity, isReady);
      this.attempt(() => {
        queue.runPass(turnOf(interp));
        runJobsAndWarn(interp);
      });
    }
  }

  /** Reports an error and goes on, unless it is one that ends the session. */
  private attempt<T>(work: () => T): T | undefined {
    try {
      return this.interp.protect(() => interruptibly(work, { onCtrlC: true }));
    } catch (error) {
      if (error instanceof Exit || error instanceof OutputFailure) throw error;
      if (error instanceof Interrupted) processStdio.write('\n');
      reportError(error);
      return undefined;
    }
  }

  /** Gives back text that is not yet complete. */
  private evaluate(text: string): string | undefined {
    const { interp } = this;
    if (text.trim() === '' || this.ranCommand(text)) return undefined;
    const { onEval, subOpts } = interp.options;
    const file = this.fileOf(text);
    if (!onEval && entryNeedsMore(file)) return text;
    const value = onEval ? interp.call(onEval, [text.trimEnd()]) : runEntry(interp, file, true);
    runJobsAndWarn(interp);
    if (value === undefined && !onEval) this.refuseUnknownName(text);
    if (value === undefined && !subOpts.outUndef) return undefined;
    this.remember(value);
    interp.stdio.write(`${displayed(interp, value, this.dialect, hasColour())}\n`);
    return undefined;
  }

  /** In jsi code an undeclared name reads as undefined, which the prompt would not print. */
  private refuseUnknownName(text: string): void {
    const name = BARE_NAME.exec(text)?.[1];
    if (name && name !== 'debugger' && name !== 'return' && !this.interp.engine.lookUpGlobal(name)) {
      throw new ReferenceError(`${name} is not defined`);
    }
  }

  private remember(value: unknown): void {
    const { global } = this.interp;
    if (!Object.is(global._, this.last)) return;
    this.last = value;
    if (Object.hasOwn(global, '_')) global._ = value;
    else this.interp.engine.runtime.defineHidden(global, '_', value);
  }

  /** Braces are an object if they can be one. */
  private fileOf(text: string): SourceFile {
    const fileOf = (code: string): SourceFile => this.interp.sources.fromText(PROMPT_FILE, code, this.dialect);
    const object = /^\s*\{/.test(text) ? fileOf(`(${text})`) : undefined;
    const error = object && syntaxErrorIn(object, { isEntry: true });
    if (object && !error) return object;
    return fileOf(error && error.offset >= text.trimEnd().length ? `(${text}` : text);
  }

  private ranCommand(text: string): boolean {
    const { interp } = this;
    const [, word, help, topic] = PROMPT_COMMAND.exec(text) ?? [];
    if (word === 'exit') throw new Exit(0);
    // A variable of the user's wins.
    if (!(word ?? help) || (!topic && interp.engine.lookUpGlobal(word ?? help))) return false;
    interp.stdio.write(
      help
        ? helpOn(interp.catalog, topic)
        : this.history.entries.map((line, index) => `${index + 1}  ${line}\n`).join(''),
    );
    return true;
  }

  private complete(text: string): CompleterResult {
    const { interp } = this;
    const { onComplete } = interp.options;
    const prefix = NAME_BEFORE_CURSOR.exec(text)![0];
    const find = (): string[] => {
      if (!onComplete) return completions(interp, prefix);
      const found = interp.call(onComplete, [prefix, text.length - prefix.length, text.length]);
      return Array.isArray(found) ? Array.from(found, (each) => interp.print(each)) : [];
    };
    return [this.attempt(find) ?? [], prefix];
  }
}

export function runPrompt(interp: Interp, dialect: Dialect): void {
  new Prompt(interp, dialect).run();
}
