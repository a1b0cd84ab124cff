import { SQLite } from '@codemirror/lang-sql';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { h } from '../../ui/dom';

/** SQL to read, without the weight of an editor. */
export function highlightedSql(sql: string): HTMLElement {
  const block = h('pre', 'sql');
  const tree = SQLite.language.parser.parse(sql);
  highlightCode(sql, tree, classHighlighter, (text, classes) => block.append(h('span', classes, text)), () => block.append('\n'));
  return block;
}
