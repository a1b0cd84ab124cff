import { scriptsIn } from '../../support/scripts.mjs';

/** The result of the import, or its error, and the table's rows after it. */
export function imported(content, options = '{headers:true}', setUp = '', name = 'a.csv') {
  return JSON.parse(scriptsIn({ [name]: content }).run(`var db = new Sqlite(), result; db.eval(${JSON.stringify(setUp)});
    try { result = db.import('t', '${name}', Object.assign({onNote() {}}, ${options})); } catch (e) { result = e; }
    puts(JSON.stringify([result, db.exists('SELECT 1 FROM sqlite_schema') ? db.query('SELECT * FROM t') : 'no table']));`));
}

/**
 * What a file with a header becomes: the `types` of the columns, the `rows` as SQL and the `notes`; or else the `error`.
 * It fails if the preview foretold anything else.
 */
export function stored(content, options = '', { setUp = '', name = 'a.csv' } = {}) {
  return JSON.parse(scriptsIn({ [name]: content }).run(`var db = new Sqlite(), notes = []; db.eval(${JSON.stringify(setUp)});
    var options = {headers:true, guessTypes:true, onNote:(note) => notes.push(note), ${options}};
    function outcome() {
      try { var preview = db.previewImport('t', '${name}', options); } catch (error) { return {error}; }
      db.import('t', '${name}', options);
      var foretold = format('%s', [preview.rows, preview.notes, preview.rowCount]);
      var rows = db.query('SELECT * FROM t', {exact:true});
      if (foretold !== format('%s', [rows, notes, rows.length])) throw 'the preview differs: ' + foretold;
      var types = db.query("SELECT trim(name || ' ' || type) FROM pragma_table_info('t')", {mode:'array1d'}).join(', ');
      return {types, notes, rows:db.query('SELECT * FROM t', {mode:'insert'}).replace(/INSERT.*?VALUES|;$/gm, '').trim().split('\\n').join(' ')};
    }
    puts(JSON.stringify(outcome()));`));
}
