// One ES module: what it imports and exports, and its frame.
import type { Identifier, Literal } from 'acorn';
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
import { DEFAULT_EXPORT, boundNames } from '../scope/declarations';
import { Scope } from '../scope/scope';

/** A name in another module; `null` means its namespace. */
interface Reference {
  readonly specifier: string;
  readonly name: string | null;
  readonly at: number;
}

/** A variable of some module; `null` means its namespace. */
interface Export {
  readonly module: Module;
  readonly variable: string | null;
}

const nameOf = (node: Identifier | Literal): string => (node.type === 'Identifier' ? node.name : String(node.value));

export class Module {
  /** By specifier, in the order written. The loader fills in the modules. */
  readonly requests = new Map<string, { at: number; module?: Module }>();
  readonly code: Code;
  readonly frame: Frame;
  meta: Value;
  private readonly imports = new Map<string, Reference>();
  private readonly exports = new Map<string, string | Reference>();
  private readonly starExports: string[] = [];
  private namespaceObject: object | undefined;

  constructor(
    private readonly engine: Engine,
    readonly file: SourceFile,
  ) {
    const block = parse(file, { module: true });
    const span = { start: 0, end: file.text.length };
    const code = (this.code = new Code({ kind: 'module', file, outer: undefined, strict: true, facts: block.facts, block, span }));
    code.size = Slot.Request + 1;
    code.root = new Scope(code, undefined, code.start, code.end);
    declareBody(code.root, undefined);
    this.frame = engine.runtime.blankFrame(code.size);
    this.frame[Slot.Callee] = code;
    this.readDeclarations();
  }

  get dependencies(): Module[] {
    return [...this.requests.values()].map(({ module }) => module!);
  }

  get namespace(): object {
    if (this.namespaceObject) return this.namespaceObject;
    const found = new Map([...this.exportedNames(new Set())].map((name) => [name, this.resolveExport(name, [])] as const));
    const names = [...found.keys()].filter((name) => typeof found.get(name) === 'object').sort();
    const read = (name: string): Value => {
      const { module, variable } = found.get(name) as Export;
      const value = variable === null ? module.namespace : module.frame[module.code.root.bindings.get(variable)!.slot];
      if (value === this.engine.runtime.UNSET) throw new ReferenceError(`Cannot access '${name}' before initialization`);
      return value;
    };
    return (this.namespaceObject = this.engine.runtime.createNamespace(names, read));
  }

  /** Ties each import to the variable that it names. Throws if one names none. */
  resolveImports(): void {
    for (const exported of this.exports.values()) if (typeof exported !== 'string') this.resolveOrRefuse(exported);
    for (const [local, reference] of this.imports) {
      const { module, variable } = this.resolveOrRefuse(reference);
      const binding = this.code.root.declare(local, 'import', -1, variable === null ? 0 : module.code.root.bindings.get(variable)!.slot);
      binding.frame = variable === null ? this.engine.runtime.listOf(module.namespace) : module.frame;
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
      const source = 'source' in node && node.type !== 'ImportExpression' ? node.source : undefined;
      const specifier = String(source?.value);
      if (source && !this.requests.has(specifier)) this.requests.set(specifier, { at: source.start });
      if (source && 'attributes' in node && node.attributes.length > 0) {
        throw new SourceError('import attributes are not supported', this.file, node.attributes[0].start);
      }
      const reference = (name: string | null, { start }: { start: number }): Reference => ({ specifier, name, at: start });
      if (node.type === 'ImportDeclaration') {
        for (const each of node.specifiers) {
          const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : each.type === 'ImportDefaultSpecifier' ? 'default' : null;
          this.imports.set(each.local.name, reference(name, each));
        }
      } else if (node.type === 'ExportAllDeclaration') {
        if (node.exported) this.exports.set(nameOf(node.exported), reference(null, node));
        else this.starExports.push(specifier);
      } else if (node.type === 'ExportDefaultDeclaration') {
        const { declaration } = node;
        const isNamed = (declaration.type === 'FunctionDeclaration' || declaration.type === 'ClassDeclaration') && declaration.id;
        this.exports.set('default', isNamed ? declaration.id!.name : DEFAULT_EXPORT);
      } else if (node.type === 'ExportNamedDeclaration') {
        const { declaration } = node;
        for (const each of node.specifiers) this.exports.set(nameOf(each.exported), source ? reference(nameOf(each.local), each) : nameOf(each.local));
        const declared = declaration?.type === 'VariableDeclaration'
          ? declaration.declarations.flatMap(({ id }) => boundNames(id))
          : declaration ? [declaration.id] : [];
        for (const { name } of declared) this.exports.set(name, name);
      }
    }
  }

  private moduleAt(specifier: string): Module {
    return this.requests.get(specifier)!.module!;
  }

  private resolveOrRefuse(reference: Reference): Export {
    const found = this.follow(reference, []);
    if (typeof found === 'object') return found;
    const problem = found === 'ambiguous' ? 'has conflicting star exports for' : 'does not provide an export named';
    throw new SourceError(`The requested module '${reference.specifier}' ${problem} '${reference.name}'`, this.file, reference.at);
  }

  private follow({ specifier, name }: Reference, seen: [Module, string][]): Export | 'ambiguous' | undefined {
    const module = this.moduleAt(specifier);
    return name === null ? { module, variable: null } : module.resolveExport(name, seen);
  }

  private resolveExport(name: string, seen: [Module, string][]): Export | 'ambiguous' | undefined {
    if (seen.some(([module, asked]) => module === this && asked === name)) return undefined;
    seen.push([this, name]);
    const exported = this.exports.get(name);
    const reference = typeof exported === 'string' ? this.imports.get(exported) : exported;
    if (reference) return this.follow(reference, seen);
    if (typeof exported === 'string') return { module: this, variable: exported };
    let found: Export | undefined;
    for (const specifier of name === 'default' ? [] : this.starExports) {
      const other = this.moduleAt(specifier).resolveExport(name, seen);
      if (other === 'ambiguous' || (other && found && (other.module !== found.module || other.variable !== found.variable))) return 'ambiguous';
      found ??= other;
    }
    return found;
  }

  private exportedNames(seen: Set<Module>): Set<string> {
    if (seen.has(this)) return new Set();
    seen.add(this);
    const starred = this.starExports.flatMap((specifier) => [...this.moduleAt(specifier).exportedNames(seen)]);
    return new Set([...this.exports.keys(), ...starred.filter((name) => name !== 'default')]);
  }
}
