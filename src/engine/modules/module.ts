// One ES module: what it imports and exports, and its frame.
import type { Identifier, ImportAttribute, Literal } from 'acorn';
import { boundNames } from '../../syntax/bound-names';
import { parse } from '../../syntax/parse';
import { SourceError, type SourceFile } from '../../syntax/source-file';
import { markUnset } from '../builder/blocks';
import { Builder } from '../builder/builder';
import { declareBody, hoistFunctions } from '../builder/hoisting';
import { observedBody } from '../builder/observing';
import { statementList } from '../builder/statements';
import { alone, sequence } from '../builder/steps';
import { Code } from '../code';
import type { Engine } from '../engine';
import { Slot, type Frame, type Value } from '../frame';
import { DEFAULT_EXPORT } from '../scope/declarations';
import { Scope } from '../scope/scope';
import { attributeProblem, moduleKey } from './attributes';
import type { ModuleType } from './loading';
import { newNamespace } from './namespace';
import { ValueModule, type Location } from './value-module';

export type AnyModule = Module | ValueModule;

/** A module that this one names. The loader fills in `module`. */
export interface Request {
  readonly specifier: string;
  readonly type: ModuleType;
  readonly at: number;
  module?: AnyModule;
}

/** A name in another module; `null` means its namespace. */
interface Reference {
  readonly request: Request;
  readonly name: string | null;
  readonly at: number;
}

/** A variable of some module; `null` means its namespace. */
interface Export {
  readonly module: AnyModule;
  readonly variable: string | null;
}

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.value));

export class Module {
  /** In the order written. */
  readonly requests = new Map<string, Request>();
  readonly code: Code;
  readonly frame: Frame;
  private readonly imports = new Map<string, Reference>();
  private readonly exports = new Map<string, string | Reference>();
  private readonly starExports: Request[] = [];
  private namespaceObject: object | undefined;

  constructor(
    private readonly engine: Engine,
    readonly file: SourceFile,
  ) {
    const block = parse(file, { module: true });
    const span = { start: 0, end: file.text.length };
    const code = (this.code = new Code({
      kind: 'module',
      file,
      outer: undefined,
      strict: true,
      facts: block.facts,
      block,
      span,
    }));
    code.size = Slot.Request + 1;
    code.root = new Scope(code, undefined, code.start, code.end);
    declareBody(code.root, undefined);
    this.frame = engine.runtime.blankFrame(code.size);
    this.frame[Slot.Callee] = code;
    this.readDeclarations();
  }

  get awaits(): boolean {
    return this.code.facts.suspensions.length > 0;
  }

  get dependencies(): AnyModule[] {
    return [...this.requests.values()].map(({ module }) => module!);
  }

  get namespace(): object {
    if (this.namespaceObject) return this.namespaceObject;
    const locations = new Map<string, Location>();
    const found = new Map(
      [...this.exportedNames(new Set())].map((name) => [name, this.resolveExport(name, [])] as const),
    );
    const names = [...found.keys()].filter((name) => typeof found.get(name) === 'object');
    const read = (name: string): Value => {
      const { module, variable } = found.get(name) as Export;
      const { frame, slot } = locations.get(name) ?? locations.set(name, module.locate(variable)).get(name)!;
      if (frame[slot] === this.engine.runtime.UNSET) {
        throw new ReferenceError(`Cannot access '${name}' before initialization`);
      }
      return frame[slot];
    };
    return (this.namespaceObject = newNamespace(this.engine.runtime, names, read));
  }

  locate(variable: string | null): Location {
    if (variable === null) return { frame: this.engine.runtime.listOf(this.namespace), slot: 0 };
    return { frame: this.frame, slot: this.code.root.bindings.get(variable)!.slot };
  }

  /** Ties each import to the variable that it names. Throws if one names none. */
  resolveImports(): void {
    for (const exported of this.exports.values()) if (typeof exported !== 'string') this.resolveOrRefuse(exported);
    for (const [local, reference] of this.imports) {
      const { module, variable } = this.resolveOrRefuse(reference);
      const { frame, slot } = module.locate(variable);
      this.code.root.declare(local, 'import', -1, slot).frame = frame;
    }
  }

  /** Throws if it has asked a ValueModule, which has run by now, for a name that is not there. */
  checkValueImports(): void {
    for (const reference of [...this.imports.values(), ...this.exports.values()]) {
      if (typeof reference === 'string' || reference.name === null) continue;
      const { module } = reference.request;
      if (module instanceof ValueModule && module.lacks(reference.name)) throw this.refusal(reference, undefined);
    }
  }

  /** Builds the tree and makes the module's functions, which others in a cycle may call before it has run. */
  instantiate(): void {
    const { code, engine, frame } = this;
    const b = new Builder(engine, code, false);
    code.resume = alone(b, observedBody(b, sequence(b, statementList(b, code.body, false), 0)));
    const prologue = alone(b, sequence(b, [...markUnset(b, code.root, true), ...hoistFunctions(b)], 0));
    while (frame.length < code.size) engine.runtime.append(frame, undefined);
    prologue(frame);
  }

  private readDeclarations(): void {
    for (const node of this.code.body) {
      const request = 'attributes' in node && node.source ? this.requestFor(node.source, node.attributes) : undefined;
      const reference = (name: string | null, { start }: { start: number }): Reference => ({
        request: request!,
        name,
        at: start,
      });
      if (node.type === 'ImportDeclaration') {
        for (const each of node.specifiers) {
          const name =
            each.type === 'ImportSpecifier'
              ? nameOf(each.imported)
              : each.type === 'ImportDefaultSpecifier'
                ? 'default'
                : null;
          this.imports.set(each.local.name, reference(name, each));
        }
      } else if (node.type === 'ExportAllDeclaration') {
        if (node.exported) this.exports.set(nameOf(node.exported), reference(null, node));
        else this.starExports.push(request!);
      } else if (node.type === 'ExportDefaultDeclaration') {
        const { declaration } = node;
        const isNamed =
          (declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration') && declaration.id;
        this.exports.set('default', isNamed ? declaration.id!.name : DEFAULT_EXPORT);
      } else if (node.type === 'ExportNamedDeclaration') {
        const { declaration } = node;
        for (const each of node.specifiers) {
          this.exports.set(nameOf(each.exported), request ? reference(nameOf(each.local), each) : nameOf(each.local));
        }
        const declared = declaration?.type === 'VariableDeclaration'
          ? declaration.declarations.flatMap(({ id }) => boundNames(id))
          : declaration ? [declaration.id] : [];
        for (const { name } of declared) this.exports.set(name, name);
      }
    }
  }

  private requestFor(source: Literal, attributes: readonly ImportAttribute[]): Request {
    for (const { key, value, start } of attributes) {
      const problem = attributeProblem(nameOf(key), nameOf(value));
      if (problem) throw new SourceError(problem, this.file, start);
    }
    const request: Request = {
      specifier: nameOf(source),
      type: attributes.length > 0 ? 'json' : undefined,
      at: source.start,
    };
    const key = moduleKey(request.specifier, request.type);
    return this.requests.get(key) ?? this.requests.set(key, request).get(key)!;
  }

  private resolveOrRefuse(reference: Reference): Export {
    const found = this.follow(reference, []);
    if (typeof found === 'object') return found;
    throw this.refusal(reference, found);
  }

  private refusal({ request, name, at }: Reference, found: 'ambiguous' | undefined): SourceError {
    const problem = found === 'ambiguous' ? 'has conflicting star exports for' : 'does not provide an export named';
    return new SourceError(`The requested module '${request.specifier}' ${problem} '${name}'`, this.file, at);
  }

  private follow({ request, name }: Omit<Reference, 'at'>, seen: [Module, string][]): Export | 'ambiguous' | undefined {
    const module = request.module!;
    if (name === null) return { module, variable: null };
    if (module instanceof Module) return module.resolveExport(name, seen);
    return request.type === 'json' && name !== 'default' ? undefined : { module, variable: name };
  }

  private resolveExport(name: string, seen: [Module, string][]): Export | 'ambiguous' | undefined {
    if (seen.some(([module, asked]) => module === this && asked === name)) return undefined;
    seen.push([this, name]);
    const exported = this.exports.get(name);
    const reference = typeof exported === 'string' ? this.imports.get(exported) : exported;
    if (reference) return this.follow(reference, seen);
    if (typeof exported === 'string') return { module: this, variable: exported };
    let found: Export | undefined;
    for (const request of name === 'default' ? [] : this.starExports) {
      if (request.module instanceof ValueModule && !request.module.exportedNames().has(name)) continue;
      const other = this.follow({ request, name }, seen);
      if (
        other === 'ambiguous' ||
        (other && found && (other.module !== found.module || other.variable !== found.variable))
      ) {
        return 'ambiguous';
      }
      found ??= other;
    }
    return found;
  }

  exportedNames(seen: Set<Module>): Set<string> {
    if (seen.has(this)) return new Set();
    seen.add(this);
    const starred = this.starExports.flatMap(({ module }) => [...module!.exportedNames(seen)]);
    return new Set([...this.exports.keys(), ...starred.filter((name) => name !== 'default')]);
  }
}
