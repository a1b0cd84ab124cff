// Gathers the rows of a query in the form that its options ask for. The modes that give text are in text-modes.ts.
import type { Interp } from '../../interp/interp';
import type { Column, RowSink, Stored, Syntax } from './driver';
import type { QueryOptions } from './options';
import { textMode, type TextMode } from './text-modes';
import { toExactValue, toScriptValue } from './values';

export abstract class Output implements RowSink {
  protected columns: readonly Column[] = [];
  protected count = 0;

  constructor(
    protected readonly interp: Interp,
    protected readonly options: QueryOptions,
    private readonly parsesJson: boolean,
  ) {}

  start(columns: readonly Column[]): void {
    this.columns = columns;
  }

  add(row: readonly Stored[]): boolean {
    return this.take(row) !== false && ++this.count !== this.options.limit;
  }

  result(): unknown {
    return undefined;
  }

  /** Gives false to stop. */
  protected abstract take(row: readonly Stored[]): unknown;

  protected cell(row: readonly Stored[], index: number): unknown {
    const value = row[index];
    if (this.options.blobs === 'bytes' && typeof value === 'object') return toExactValue(this.interp, value);
    return toScriptValue(this.interp, value, this.columns[index], this.parsesJson);
  }
}

class NoOutput extends Output {
  protected take(): void {}
}

/** Keeps the first value of the first row, and stops there. */
export class FirstValue extends Output {
  private value: unknown;

  override result(): unknown {
    return this.value;
  }

  protected take(row: readonly Stored[]): false {
    this.value = this.cell(row, 0);
    return false;
  }
}

/** Rows are made as the script's own objects and arrays, so nothing has to be copied on the way out. */
class ScriptRows extends Output {
  private readonly runtime = this.interp.engine.runtime;
  private readonly list: unknown[] = this.runtime.listOf();
  private isStopped = false;

  override start(columns: readonly Column[]): void {
    super.start(columns);
    if (this.options.exact && this.options.headers) this.isStopped = this.deliver(this.names()) === false;
  }

  override result(): unknown {
    return this.options.callback ? undefined : this.list;
  }

  protected take(row: readonly Stored[]): unknown {
    const { interp, options: { exact, mode, headers } } = this;
    if (exact) {
      return (
        !this.isStopped && this.deliver(row.map((value, index) => toExactValue(interp, value, this.columns[index])))
      );
    }
    if (mode === 'rows') return this.deliver(this.object(row));
    const values = row.map((_, index) => this.cell(row, index));
    for (const each of headers && this.count === 0 ? [this.names(), values] : [values]) {
      if (mode === 'arrays') this.deliver(each);
      else each.forEach((value) => this.deliver(value));
    }
    return true;
  }

  private names(): string[] {
    return this.columns.map(({ name }) => name);
  }

  private object(row: readonly Stored[]): object {
    const { columns, runtime: { newObject, putOwn } } = this;
    const object = newObject();
    for (let index = 0; index < columns.length; index++) putOwn(object, columns[index].name, this.cell(row, index));
    return object;
  }

  private deliver(item: unknown): unknown {
    const { interp, options: { callback } } = this;
    return callback ? interp.call(callback, [item]) : this.runtime.append(this.list, interp.toScript(item));
  }
}

class TextRows extends Output {
  private mode: TextMode | undefined;
  private readonly lines: string[] = [];

  constructor(interp: Interp, options: QueryOptions, private readonly syntax: Syntax) {
    super(interp, options, false);
  }

  override start(columns: readonly Column[]): void {
    this.mode = textMode({ interp: this.interp, options: this.options, syntax: this.syntax, columns });
  }

  override result(): string {
    if (!this.mode) this.start([]);
    return this.mode!.finish?.(this.lines) ?? this.lines.join('\n');
  }

  protected take(row: readonly Stored[]): void {
    const mode = this.mode!;
    if (this.count === 0 && this.options.headers && mode.heading) this.lines.push(mode.heading());
    this.lines.push(mode.line(row));
  }
}

export function outputFor(interp: Interp, options: QueryOptions, syntax: Syntax, parsesJson: boolean): Output {
  const { mode, callback, retChanged, exact } = options;
  if (callback && retChanged) throw new Error('can not use retChanged with callback');
  if (mode !== 'rows' && (callback || exact)) {
    throw new Error(`'mode' must be 'rows' with '${callback ? 'callback' : 'exact'}'`);
  }
  if (retChanged || mode === 'none') return new NoOutput(interp, options, false);
  if (mode === 'rows' || mode === 'arrays' || mode === 'array1d') return new ScriptRows(interp, options, parsesJson);
  return new TextRows(interp, options, syntax);
}
