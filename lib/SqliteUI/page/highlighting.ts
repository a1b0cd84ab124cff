import { SQLDialect, SQLite } from '@codemirror/lang-sql';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { h } from '../../ui/dom';
import { schema } from './schema';

let dialect: SQLDialect | undefined;

/** CodeMirror's own SQLite dialect has the words of every SQL, so these come from the real one. */
export function sqliteDialect(): SQLDialect {
  const keywords = schema.keywords.map((word) => word.toLowerCase());
  return (dialect ??= SQLDialect.define({
    ...SQLite.spec,
    keywords: keywords.join(' '),
    builtin: schema.functions.filter((name) => !keywords.includes(name)).join(' '),
    types: 'integer int text real numeric blob boolean varchar',
  }));
}

/** SQL to read, without the weight of an editor. */
export function highlightedSql(sql: string): HTMLElement {
  const block = h('pre', 'sql');
  const tree = sqliteDialect().language.parser.parse(sql);
  highlightCode(
    sql,
    tree,
    classHighlighter,
    (text, classes) => block.append(h('span', classes, text)),
    () => block.append('\n'),
  );
  return block;
}
