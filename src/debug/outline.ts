// The functions of a source file and the places in them. The engine builds a function only at its first call, but
// breakpoints and coverage need to know of all of them from the start.
import type { AnyNode } from 'acorn';
import type { Code } from '../engine/code';
import { isPlace } from '../engine/instrumentation';
import { perInterp, type Interp } from '../interp/interp';
import type { SourceFile } from '../syntax/source-file';
import { SYS_FOLDER, isWithin } from '../vfs/files';

/** Where a debugger can stop: the first place of a function on a line. */
export interface Point {
  readonly routine: Routine;
  readonly offset: number;
  readonly line: number;
}

/** A function, a class's field or static block, or the top-level code of a file. */
export interface Routine {
  readonly script: Script;
  /** Empty if it has none. */
  readonly name: string;
  readonly line: number;
  readonly column: number;
  /** In source order. There is always one: code without a place gets a point at its end. */
  readonly points: Point[];
  readonly inner: Routine[];
}

export interface Script {
  /** As it was run, such as `main.jsi` or `<eval>`. */
  readonly name: string;
  /** The real path, if it is a file; otherwise the name. */
  readonly path: string;
  readonly text: string;
  /** The top-level code comes first. */
  readonly routines: Routine[];
}

/** What is known of a routine that runs in this process. */
export interface LocalRoutine extends Routine {
  readonly script: LocalScript;
  readonly kind: 'top' | 'function' | 'initializer';
  /** The line of each place, by its offset. */
  readonly places: Map<number, number>;
  /** The `try` blocks that have a `catch`. */
  readonly guarded: Pick<AnyNode, 'start' | 'end'>[];
}

export interface LocalScript extends Script {
  readonly file: SourceFile;
  readonly routines: LocalRoutine[];
}

export function isSys({ name }: SourceFile): boolean {
  return isWithin(name, SYS_FOLDER);
}

/** Text from the command line, the prompt or `eval` has a name such as `<eval>`. */
export function isFile({ name }: Pick<Script, 'name'>): boolean {
  return !name.startsWith('<');
}

/** The last point at or before an offset, or else the first. */
export function pointAt({ points }: Routine, offset: number): Point {
  let [low, high] = [0, points.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (points[middle].offset <= offset) low = middle;
    else high = middle - 1;
  }
  return points[low];
}

/** The real path of a file, or its absolute one if it is not to be found. */
export function canonicalPath({ files }: Interp, name: string): string {
  try {
    return files.realPath(name);
  } catch {
    return files.resolve(name);
  }
}

function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter((value): value is AnyNode => typeof value?.type === 'string');
}

function lastName(node: AnyNode): string {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'PrivateIdentifier') return `#${node.name}`;
  if (node.type === 'MemberExpression') return node.computed ? '' : lastName(node.property);
  return node.type === 'Literal' ? String(node.value) : '';
}

/** The name by which users know a function or class that is a child of `parent`. `outer` is that of `parent` itself. */
function nameWithin(parent: AnyNode, outer: string): string {
  switch (parent.type) {
    case 'VariableDeclarator': return lastName(parent.id);
    case 'AssignmentExpression':
    case 'AssignmentPattern': return lastName(parent.left);
    case 'MethodDefinition':
    case 'PropertyDefinition':
    case 'Property':
      return parent.computed ? '' : 'kind' in parent && parent.kind === 'constructor' ? outer : lastName(parent.key);
    case 'ClassDeclaration':
    case 'ClassExpression': return parent.id?.name ?? outer;
    case 'ClassBody': return outer;
    default: return '';
  }
}

/** Without the functions that a later declaration replaces, as they can never run. */
function living(body: readonly AnyNode[]): AnyNode[] {
  const nameOf = (node: AnyNode): unknown => (node.type === 'FunctionDeclaration' ? node.id?.name : node);
  const last = new Map(body.map((node) => [nameOf(node), node]));
  return body.filter((node) => last.get(nameOf(node)) === node);
}

/** A field's value can be a function that starts at the same offset, so initializers get negative keys. */
const initializerKey = (start: number): number => ~start;

class Outliner {
  readonly script: LocalScript;
  readonly byKey = new Map<number, LocalRoutine>();

  constructor({ file, body }: Code, path: string) {
    this.script = { name: file.name, path, text: file.shownText, file, routines: [] };
    this.finish(this.open(undefined, 'top', '', 0), living(body), file.text.length);
  }

  private open(outer: Routine | undefined, kind: LocalRoutine['kind'], name: string, start: number): LocalRoutine {
    const { script } = this;
    const routine: LocalRoutine = {
      script, kind, name, ...script.file.position(start), points: [], inner: [], places: new Map(), guarded: [],
    };
    outer?.inner.push(routine);
    script.routines.push(routine);
    return routine;
  }

  private addPlace({ places }: LocalRoutine, offset: number): void {
    places.set(offset, this.script.file.position(offset).line);
  }

  private finish(routine: LocalRoutine, nodes: readonly AnyNode[], end: number): void {
    for (const node of nodes) this.visit(routine, node, '', node.start);
    const { points, places } = routine;
    for (const [offset, line] of [...places].sort(([a], [b]) => a - b)) {
      if (line !== points.at(-1)?.line) points.push({ routine, offset, line });
    }
    if (points.length === 0) points.push({ routine, offset: end, line: this.script.file.position(end).line });
  }

  /** `start` is where a function's heading begins, which for a method is before the node. */
  private visit(routine: LocalRoutine, node: AnyNode, name: string, start: number): void {
    if (isPlace(node)) this.addPlace(routine, node.start);
    if (node.type === 'TryStatement' && node.handler) routine.guarded.push(node.block);
    if (
      node.type === 'FunctionDeclaration' ||
      node.type === 'FunctionExpression' ||
      node.type === 'ArrowFunctionExpression'
    ) {
      const inner = this.open(routine, 'function', node.id?.name ?? name, start);
      this.byKey.set(node.start, inner);
      const { body, params } = node;
      if (body.type !== 'BlockStatement') this.addPlace(inner, body.start);
      return this.finish(
        inner,
        [...params, ...(body.type === 'BlockStatement' ? living(body.body) : [body])],
        node.end - 1,
      );
    }
    const given = nameWithin(node, name);
    if (node.type === 'StaticBlock' || node.type === 'PropertyDefinition') {
      return this.visitInitializer(routine, node, given);
    }
    const isMethod =
      node.type === 'MethodDefinition' || (node.type === 'Property' && (node.method || node.kind !== 'init'));
    for (const child of childrenOf(node)) this.visit(routine, child, given, isMethod ? node.start : child.start);
  }

  private visitInitializer(
    outer: LocalRoutine,
    node: Extract<AnyNode, { type: 'StaticBlock' | 'PropertyDefinition' }>,
    name: string,
  ): void {
    if (node.type === 'PropertyDefinition') this.visit(outer, node.key, '', node.start);
    const content = node.type === 'StaticBlock' ? node : node.value;
    if (!content) return;
    const routine = this.open(outer, 'initializer', '', node.start);
    this.byKey.set(initializerKey(content.start), routine);
    if (content.type === 'StaticBlock') return this.finish(routine, living(content.body), node.end - 1);
    this.addPlace(routine, content.start);
    this.visit(routine, content, name, content.start);
    this.finish(routine, [], node.end);
  }
}

class Outlines {
  private readonly byFile = new WeakMap<SourceFile, Outliner>();
  /** Text that runs again under the same name keeps its outline, and so its breakpoints and counts. */
  private readonly byName = new Map<string, Outliner>();

  constructor(private readonly interp: Interp) {}

  /** Undefined for code that nobody wrote, such as the constructor of a class that has none. */
  routineOf(code: Code): LocalRoutine | undefined {
    const { script, byKey } = this.byFile.get(code.file) ?? this.outline(code);
    if (code.isTopLevel) return script.routines[0];
    return code.fn
      ? byKey.get(code.fn.start)
      : code.kind === 'initializer'
        ? byKey.get(initializerKey(code.start))
        : undefined;
  }

  private outline(code: Code): Outliner {
    const { file } = code;
    let top = code;
    while (!top.isTopLevel) top = top.outer!.code;
    const earlier = this.byName.get(file.name);
    const isSame = earlier?.script.file.text === file.text && earlier.script.text === file.shownText;
    const outliner = isSame ? earlier : new Outliner(top, this.pathOf(file));
    this.byFile.set(file, outliner);
    this.byName.set(file.name, outliner);
    return outliner;
  }

  private pathOf(file: SourceFile): string {
    return isFile(file) ? canonicalPath(this.interp, file.name) : file.name;
  }
}

export const outlinesOf = perInterp((interp) => new Outlines(interp));
