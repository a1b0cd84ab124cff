// Sucrase takes every namespace for a type, and drops it. So each is disguised as a labelled block for it, and
// afterwards written out as a function that fills an object. Every line stays where it is.
import { Parser, type AnyNode, type LabeledStatement } from 'acorn';
import { namesIn } from './bound-names';
import { SourceError, TranslatedFile, type SourceFile } from './source-file';

/** It also matches in comments and strings, which only parsing can tell. */
const HEAD = /(?<=(?:^|[;{}/])[ \t]*)(export[ \t]+)?(?:namespace|module)[ \t]+([\p{ID_Continue}$.]+)(?=\s*\{)/gmu;

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

interface Head extends Edit {
  readonly name: string;
  readonly isExported: boolean;
}

function edited(file: SourceFile, edits: readonly Edit[]): SourceFile {
  const sorted = [...edits].sort((one, other) => one.start - other.start);
  const parts = sorted.map(({ start, text }, index) => file.text.slice(sorted[index - 1]?.end ?? 0, start) + text);
  return new TranslatedFile(file, parts.join('') + file.text.slice(sorted.at(-1)?.end ?? 0), ({ column }) => column);
}

function declaredBy(node: AnyNode | null | undefined): string[] {
  if (node?.type === 'ExportNamedDeclaration' || node?.type === 'ExportDefaultDeclaration') {
    return declaredBy(node.declaration);
  }
  if (node?.type === 'VariableDeclaration') return node.declarations.flatMap(({ id }) => namesIn(id));
  return (node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration') && node.id ? [node.id.name] : [];
}

class Rewriter {
  readonly found = new Set<Head>();
  readonly edits: Edit[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly heads: readonly Head[],
  ) {
    const options = {
      ecmaVersion: 'latest',
      allowImportExportEverywhere: true,
      allowAwaitOutsideFunction: true,
    } as const;
    try {
      this.statements(Parser.parse(file.text, options).body, undefined);
    } catch (error) {
      if (!(error instanceof SyntaxError && 'pos' in error)) throw error;
      throw new SourceError(error.message.replace(/ \(\d+:\d+\)$/, ''), file, error.pos as number);
    }
  }

  /** Gives whether there is any code among them. `owner` is the namespace that they are in. */
  private statements(body: readonly AnyNode[], owner: string | undefined): boolean {
    const declared = new Set(body.flatMap(declaredBy));
    return body.filter((node) => {
      const head =
        node.type === 'LabeledStatement' && this.heads.find(({ text }) => text.startsWith(`${node.label.name}:`));
      if (head) return this.namespace(node, head, declared, owner);
      if (owner && node.type === 'ExportNamedDeclaration') this.member(node, owner);
      return node.type !== 'EmptyStatement';
    }).length > 0;
  }

  private namespace(
    { start, end, body }: LabeledStatement,
    head: Head,
    declared: Set<string>,
    owner: string | undefined,
  ): boolean {
    const { name, isExported } = head;
    this.found.add(head);
    if (body.type !== 'BlockStatement' || !this.statements(body.body, name)) return false;
    if (name.includes('.')) {
      throw new SourceError(`write the namespace ${name} as one inside another`, this.file, start);
    }
    const declaration = declared.has(name) ? '' : `${isExported && !owner ? 'export ' : ''}var ${name}`;
    declared.add(name);
    const object = isExported && owner ? `${owner}.${name} ||= {}` : '{}';
    this.edits.push({ start, end: start + head.text.indexOf(':') + 1, text: `${declaration};(function (${name})` });
    this.edits.push({ start: end, end, text: `)(${name} ||= ${object});` });
    return true;
  }

  /** A variable may change, from inside or outside, and an enum is filled in after it is declared. */
  private member(node: AnyNode & { declaration?: AnyNode | null }, owner: string): void {
    const isFixed = node.declaration?.type !== 'VariableDeclaration' || node.declaration.kind === 'const';
    const accessors = (name: string): string => `get: () => ${name}, set: ($value) => { ${name} = $value; }`;
    const shared = declaredBy(node).map((name) => (isFixed
      ? `${owner}.${name} = ${name};`
      : `Object.defineProperty(${owner}, '${name}', { ${accessors(name)}, enumerable: true, configurable: true });`));
    this.edits.push({ start: node.start, end: node.start + 'export'.length, text: '      ' });
    this.edits.push({ start: node.end, end: node.end, text: `;${shared.join('')}` });
  }
}

/** `strip` takes the types out of a file. */
export function keepingNamespaces(file: SourceFile, strip: (file: SourceFile) => SourceFile): SourceFile {
  let heads = Array.from(file.text.matchAll(HEAD), ({ 0: written, 1: exported, 2: name, index: start }, count): Head =>
    ({ start, end: start + written.length, text: `$$${count}:`.padEnd(written.length), name, isExported: !!exported }));
  while (heads.length > 0) {
    const stripped = strip(edited(file, heads));
    const { edits, found } = new Rewriter(stripped, heads);
    if (found.size === heads.length) return edited(stripped, edits);
    heads = heads.filter((head) => found.has(head));
  }
  return strip(file);
}
