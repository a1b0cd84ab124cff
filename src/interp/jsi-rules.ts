// The jsi dialect's checks and methods, as one interpreter's options and builtins shape them.
import { basename } from 'node:path';
import { types } from 'node:util';
import { functionHeading, mismatchMessage, wrongCountMessage } from '../dialect/messages';
import { unboxed } from '../dialect/print';
import type { Code } from '../engine/code';
import type { DialectRules, FailedCall } from '../engine/embedder';
import type { TypeName } from '../syntax/tree';
import type { Bridge, BridgeOwner } from './bridge';
import { awaitAdvice } from '../syntax/module-syntax';
import { commandsOf, namedCommands, type BoundCommand, type Builtins } from './command-model';
import { memberNames, type MemberSource } from './members';
import type { InterpOptions } from './options';

type RulesOwner<Owner extends BridgeOwner<Owner>> = BridgeOwner<Owner> & MemberSource & {
  readonly bridge: Bridge<Owner>;
  readonly options: InterpOptions;
  readonly autoload: ((name: string) => void) | undefined;
  warn(message: string): void;
};

/** What follows from a catalog alone, and so is worked out once for all its interpreters. */
interface Derived<Owner> {
  readonly overlays: readonly BoundCommand<Owner>[];
  readonly overlayNames: ReadonlySet<string>;
  readonly mutableNames: ReadonlySet<string>;
}

const derivations = new WeakMap<object, unknown>();

function derive<Owner>(catalog: Builtins<Owner>): Derived<Owner> {
  const overlays = catalog.overlays.flatMap(({ owner, commands }) =>
    namedCommands(commands).map(([name, command]) => ({ owner, name, command })),
  );
  const mutable = namedCommands(catalog.system.commands).flatMap(([name, { enabled }]) =>
    enabled ? [name, `System.${name}`, `console.${name}`] : [],
  );
  return { overlays, overlayNames: new Set(overlays.map(({ name }) => name)), mutableNames: new Set(mutable) };
}

export class JsiRules<Owner extends BridgeOwner<Owner>> implements DialectRules {
  readonly overlayNames: ReadonlySet<string>;
  readonly mutableNames: ReadonlySet<string>;
  private readonly overlays: readonly BoundCommand<Owner>[];
  private warnings = 0;

  constructor(private readonly interp: RulesOwner<Owner>, catalog: Builtins<Owner>) {
    if (!derivations.has(catalog)) derivations.set(catalog, derive(catalog));
    const derived = derivations.get(catalog) as Derived<Owner>;
    ({ overlays: this.overlays, overlayNames: this.overlayNames, mutableNames: this.mutableNames } = derived);
  }

  /** Must come before any script, which could replace the standard functions by which overlays are recognised. */
  installOverlays(): void {
    const { addOverlay, realmGlobal } = this.interp.engine.runtime;
    const owners: Record<string, unknown> = {};
    const ownerAt = (path: string): unknown =>
      (owners[path] ??= path.split('.').reduce((object, key) => object[key], realmGlobal));
    this.overlays.forEach(({ owner, name }, index) => addOverlay(ownerAt(owner), name, index));
  }

  overlayFunction(index: number): unknown {
    return this.interp.bridge.function(this.overlays[index], (receiver) => receiver, true);
  }

  notCallable({ text, name, isGlobal, isMethod, constructs }: FailedCall, self: unknown): unknown {
    const { interp } = this;
    if (isGlobal && interp.engine.lookUpGlobal(name!)?.value === undefined) {
      if (name === 'await') throw new TypeError(awaitAdvice(interp.engine.currentFrame?.file));
      interp.autoload?.(name!);
      const loaded = interp.engine.lookUpGlobal(name!)?.value;
      if (typeof loaded === 'function') return loaded;
    }
    // Jsi's `arguments` is an array, so scripts call array methods on it.
    const borrowed =
      isMethod && types.isArgumentsObject(self) ? Reflect.get(interp.engine.runtime.listOf(), name ?? '') : undefined;
    if (typeof borrowed === 'function') return interp.engine.runtime.overlaid(borrowed);
    const listing = isMethod && name !== undefined && !constructs ? this.methodListing(self) : undefined;
    const wanted = constructs && !isGlobal ? 'constructor' : 'function';
    throw new TypeError(
      listing ? `'${name}'${listing}` : `can not execute expression: '${name ?? text}' not a ${wanted}`,
    );
  }

  wrongCount(code: Code, count: number): void {
    this.failCheck(() =>
      wrongCountMessage(count, functionHeading(code.fn?.id?.name ?? '', code.signature!), code.signature!),
    );
  }

  typeMismatch({ name, file, start, signature }: Code, index: number, value: unknown): void {
    const parameter = signature!.parameters[index];
    const { typeCheck } = this.interp.options;
    // In a method added to String.prototype, `this` is a boxed string.
    if (
      types.isBoxedPrimitive(value) &&
      (parameter?.types ?? signature!.returns).includes(typeof unboxed(value as object) as TypeName)
    ) {
      return;
    }
    if (parameter ? value === undefined && typeCheck.includes('noundef') : typeCheck.includes('noreturn')) return;
    this.failCheck(() => mismatchMessage({
      functionName: name,
      declaredAt: `${basename(file.name)}:${file.position(start).line}`,
      parameter: parameter && { index, name: parameter.name },
      expected: parameter?.types ?? signature!.returns,
      found: this.interp.typeOf(value),
      printedValue: this.interp.print(value),
    }));
  }

  deleted(value: unknown): void {
    this.interp.objects.close(value);
  }

  private failCheck(message: () => string): void {
    const { noCheck, noError, typeWarnMax } = this.interp.options;
    if (noCheck) return;
    if (!noError) throw new TypeError(message());
    if (this.warnings++ < typeWarnMax) this.interp.warn(message());
  }

  private methodListing(self: unknown): string | undefined {
    const { bridge, objects } = this.interp;
    const declaration = bridge.declarationOf(self) ?? objects.find(self)?.declaration;
    if (declaration) return ` sub-commands are: ${Object.keys(commandsOf(declaration)).sort().join(' ')}.`;
    const names = memberNames(this.interp, self, true);
    return names.length > 0 ? `, functions are: ${names.join(' ')}.` : undefined;
  }
}
