// CodeMirror, set up for SQLite and the names of this database.
import { acceptCompletion, closeCompletion, type Completion, type CompletionSource } from '@codemirror/autocomplete';
import { sql } from '@codemirror/lang-sql';
import { syntaxTree } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { Compartment, Prec, type Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import { editorTheme } from '../../ui/editor-theme';
import { loadSetting, saveSetting } from '../../ui/settings';
import { sqliteDialect } from './highlighting';
import type { Relation, Span } from './protocol';
import { schema } from './schema';
import { quoteName } from './text';

function nameCompletion(name: string, type: string, detail: string): Completion {
  return {
    label: name,
    type,
    detail,
    boost: 1,
    apply: /^[a-z_]\w*$/i.test(name) && !schema.keywords.includes(name.toUpperCase()) ? name : quoteName(name),
  };
}

const columnCompletions = ({ name: table, columns }: Relation): Completion[] =>
  columns.map(({ name }) => nameCompletion(name, 'property', table));

/** Bare column names: those of the tables that the text mentions, or of all if it mentions none. */
function columnSource(relations: readonly Relation[]): CompletionSource {
  return ({ state, pos, explicit }) => {
    const [word] = /[\w.]*$/.exec(state.sliceDoc(Math.max(0, pos - 200), pos))!;
    if (
      word.includes('.') ||
      (word === '' && !explicit) ||
      /String|Comment|Quoted/.test(syntaxTree(state).resolveInner(pos, -1).name)
    ) {
      return null;
    }
    const text = state.doc.toString().toLowerCase();
    const mentioned = relations.filter(({ name }) => text.includes(name.toLowerCase()));
    return {
      from: pos - word.length,
      options: (mentioned.length > 0 ? mentioned : relations).flatMap(columnCompletions),
      validFor: /^\w*$/,
    };
  };
}

function language(relations: readonly Relation[]): Extension {
  // In a key, a dot would divide a schema's name from a table's.
  const entry = (relation: Relation) =>
    [
      relation.name.replaceAll('.', '\\.'),
      { self: nameCompletion(relation.name, 'class', relation.type), children: columnCompletions(relation) },
    ] as const;
  const dialect = sqliteDialect();
  return [
    sql({ dialect, schema: Object.fromEntries(relations.map(entry)), upperCaseKeywords: true }),
    dialect.language.data.of({ autocomplete: columnSource(relations) }),
  ];
}

/** SQLite names the word that it stumbled on, but not its place. If the word occurs once, that is the place. */
function narrowed(statement: string, message: string): Span | undefined {
  const word = /near "(.*)": syntax error|no such \w+: (?:main\.)?"?([^"\s]+)|unrecognized token: "(.*)"/s
    .exec(message)
    ?.slice(1)
    .find(Boolean);
  if (!word) return undefined;
  const found = [...statement.matchAll(new RegExp(`(?<!\\w)${word.replace(/\W/g, '\\$&')}(?!\\w)`, 'gi'))];
  return found.length === 1 ? { from: found[0].index, to: found[0].index + word.length } : undefined;
}

export class Editor {
  private readonly names = new Compartment();
  private readonly view: EditorView;

  constructor(parent: HTMLElement, shortcuts: Readonly<Record<string, () => unknown>>, onEdit: () => void) {
    const bindings = Object.entries(shortcuts).map(([key, action]) => ({
      key,
      run(view: EditorView) {
        closeCompletion(view);
        action();
        return true;
      },
    }));
    this.view = new EditorView({
      parent,
      doc: loadSetting('draft', ''),
      extensions: [
        Prec.highest(keymap.of([...bindings, { key: 'Tab', run: acceptCompletion }])),
        basicSetup,
        editorTheme,
        EditorView.lineWrapping,
        lintGutter(),
        this.names.of([]),
        placeholder('SELECT * FROM …'),
        EditorView.contentAttributes.of({ 'aria-label': 'SQL' }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (!docChanged) return;
          saveSetting('draft', this.text);
          onEdit();
        }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** The selection, or failing that everything. */
  get chosen(): { sql: string; offset: number } {
    const { state } = this.view;
    const { from, to, empty } = state.selection.main;
    return empty ? { sql: state.doc.toString(), offset: 0 } : { sql: state.sliceDoc(from, to), offset: from };
  }

  setNames(relations: readonly Relation[]): void {
    this.view.dispatch({ effects: this.names.reconfigure(language(relations)) });
  }

  setText(text: string): void {
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
    });
    this.focus();
  }

  focus(): void {
    this.view.focus();
  }

  clearError(): void {
    this.view.dispatch(setDiagnostics(this.view.state, []));
  }

  /**
   * Underlines the error in the statement that starts at `offset`. Gives its line, unless the text has changed since.
   */
  markError(statement: string, offset: number, message: string): number | undefined {
    const { state } = this.view;
    if (state.sliceDoc(offset, offset + statement.length) !== statement) return undefined;
    const span = narrowed(statement, message) ?? { from: 0, to: statement.length };
    const [from, to] = [offset + span.from, offset + span.to];
    this.view.dispatch(setDiagnostics(state, [{ from, to, message, severity: 'error' }]), {
      effects: EditorView.scrollIntoView(from),
    });
    return state.doc.lineAt(from).number;
  }
}
