// Server-side includes, in Jsi's form: `<!--#include file="a.html"-->`, `#if`, `#set` and `#echo`.
import { posix } from 'node:path';
import { SourceError, type SourceFile } from '../../syntax/source-file';

const MAX_DEPTH = 10;
const DIRECTIVE = /<!--#([^]*?)-->(?:\r?\n)?/g;
const INCLUDE = /^include\s+(?:file|virtual)=(["'])(.+)\1$/;
const CONDITION = /^(?:el)?if\s+expr=(["'])\$\{([~?:!@*]*)([^\s{}]+)\}\1$/;
const SET = /^set\s+(\w+)=(["'])(.*)\2$/;
const ECHO = /^echo\s+(["'])(.*)\1$/;
const FORMS = 'include file="name", if or elif expr="${name}", else, endif, set name="text" or echo "text"';

export interface IncludeSource {
  /** Undefined if the server would not serve that path. */
  read(url: string): SourceFile | undefined;
  hasDirectives(url: string): boolean;
  fromQuery(name: string): unknown;
  fromServer(name: string): unknown;
  warn(message: string): void;
}

interface Branching {
  readonly at: number;
  isOn: boolean;
  /** No later branch may be taken. */
  isSettled: boolean;
  hasElse: boolean;
}

type Refuse = (problem: string) => never;

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** The expansion of one request's page. What `#set` stores lasts as long. */
export class Includes {
  private readonly stored = new Map<string, string>();

  constructor(private readonly source: IncludeSource) {}

  expand(url: string, file: SourceFile, depth = 0): string {
    const open: Branching[] = [];
    let [html, copied] = ['', 0];
    for (const { 0: whole, 1: written, index: at } of file.text.matchAll(DIRECTIVE)) {
      const refuse: Refuse = (problem) => {
        throw new SourceError(problem, file, at, 'Error');
      };
      const directive = written.trim();
      const isOn = open.every((each) => each.isOn);
      if (isOn) html += file.text.slice(copied, at);
      copied = at + whole.length;
      if (/^(if|elif|else|endif)\b/.test(directive)) this.branch(directive, open, at, refuse);
      else if (isOn) html += this.perform(directive, url, depth, refuse);
    }
    if (open.length > 0) throw new SourceError('this #if has no #endif', file, open.at(-1)!.at, 'Error');
    return html + file.text.slice(copied);
  }

  private branch(directive: string, open: Branching[], at: number, refuse: Refuse): void {
    const [word] = /^\w+/.exec(directive)!;
    if (word === 'if') open.push({ at, isOn: false, isSettled: !open.every(({ isOn }) => isOn), hasElse: false });
    const last = open.at(-1) ?? refuse(`this #${word} has no #if`);
    if (word === 'endif') return void open.pop();
    if (last.hasElse) refuse(`#${word} cannot follow #else`);
    last.hasElse = directive === 'else';
    const condition = last.hasElse ? undefined : (CONDITION.exec(directive) ?? refuse(`expected ${FORMS}`));
    last.isOn = !last.isSettled && (!condition || this.holds(condition[2], condition[3], refuse));
    last.isSettled ||= last.isOn;
  }

  private holds(modifiers: string, name: string, refuse: Refuse): boolean {
    const has = (modifier: string): boolean => modifiers.includes(modifier);
    const own = has('?') ? undefined : this.ownValue(name);
    const asked = has(':') ? undefined : this.source.fromQuery(name);
    const value = has('~') ? (asked ?? own) : (own ?? asked);
    if (value === undefined && has('*')) refuse(`${name} has no value`);
    if (value === undefined && has('@')) this.source.warn(`${name} has no value`);
    return (typeof value === 'string' ? /^(true|yes|on|1)$/i.test(value) : Boolean(value)) !== has('!');
  }

  private ownValue(name: string): unknown {
    return this.stored.get(name) ?? this.source.fromServer(name);
  }

  private perform(directive: string, url: string, depth: number, refuse: Refuse): string {
    const included = INCLUDE.exec(directive)?.[2];
    if (included !== undefined) return this.include(included, url, depth, refuse);
    const [, name, , value] = SET.exec(directive) ?? [];
    if (name !== undefined) return (this.stored.set(name, value), '');
    const text = ECHO.exec(directive)?.[2] ?? refuse(`expected ${FORMS}`);
    return text.replace(/\$\{([^}]*)\}/g, (_, key: string) =>
      escapeHtml(String(this.ownValue(key) ?? refuse(`\${${key}} is neither set nor in udata`))));
  }

  private include(name: string, from: string, depth: number, refuse: Refuse): string {
    if (depth >= MAX_DEPTH) refuse(`cannot include "${name}": includes are nested ${MAX_DEPTH} deep`);
    // With no slash in front, a path that climbs out of the root keeps its "..", which is never served.
    const url = posix.join('.', name.startsWith('/') ? '' : posix.dirname(from), name);
    const file = this.source.read(url) ?? refuse(`cannot include "${name}": the server has no such file`);
    return this.source.hasDirectives(url) ? this.expand(url, file, depth + 1) : file.text;
  }
}
