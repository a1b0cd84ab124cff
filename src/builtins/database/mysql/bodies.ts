// Follows the compound statements of a routine, trigger or event, to tell which semicolon is its last. BEGIN, END, IF
// and the rest are also names and functions, so they count only where a statement may start.

/** What the next word is a part of. */
type Place =
  | 'opening' // The first words of the text.
  | 'definition' // CREATE or ALTER, before it is known of what.
  | 'heading' // A routine's name and parameters.
  | 'preamble' // Whatever may come just before a body, such as RETURNS INT.
  | 'start'
  | 'condition' // Up to THEN or DO.
  | 'until'
  | 'simple' // Up to a semicolon.
  | 'plain'; // A statement that has no body.

const wordsOf = (text: string): ReadonlySet<string> => new Set(text.split(' '));

/** The word that ends the heading of each. */
const HEADING_ENDS: Readonly<Record<string, string>> = { PROCEDURE: ')', FUNCTION: ')', TRIGGER: 'ROW', EVENT: 'DO' };
const WITHOUT_BODIES = wordsOf('TABLE VIEW INDEX DATABASE SCHEMA USER ROLE SEQUENCE SERVER TABLESPACE');
const WITH_CONDITION = wordsOf('IF CASE WHILE FOR');
const BLOCKS = wordsOf('BEGIN LOOP REPEAT IF CASE WHILE FOR');
/** Those that may hold a word of BLOCKS. */
const VERBS = wordsOf(
  'SELECT INSERT REPLACE UPDATE DELETE SET RETURN CALL DO WITH CREATE DROP ALTER SHOW SIGNAL RESIGNAL EXECUTE GET XA',
);

class Bodies {
  private place: Place = 'opening';
  private headingEnd = '';
  private blocks = 0;
  private parentheses = 0;
  /** Of CASE expressions in a condition. */
  private cases = 0;
  private last = '';
  private wordsInStatement = 0;

  see(word: string): boolean {
    if (word === ';') {
      this.place = 'start';
      this.parentheses = this.cases = 0;
    } else if (this.place !== 'plain') {
      this.parentheses += word === '(' ? 1 : word === ')' ? -1 : 0;
      if (this.parentheses === 0 && this.last !== '.' && this.last !== '@') this.place = this.after(word);
      else if (this.place === 'start' || this.place === 'opening') this.place = 'simple';
    }
    this.last = word;
    this.wordsInStatement++;
    return this.blocks > 0;
  }

  private after(word: string): Place {
    const { place, last } = this;
    switch (place) {
      case 'opening':
        // BEGIN alone starts a transaction. MariaDB runs BEGIN NOT ATOMIC, and the other blocks, outside routines too.
        if (last === 'BEGIN') return word === 'NOT' ? this.started('BEGIN') : 'plain';
        if (word === 'CREATE' || word === 'ALTER') return 'definition';
        return word === 'BEGIN' ? place : BLOCKS.has(word) ? this.started(word) : 'plain';
      case 'definition':
        this.headingEnd = HEADING_ENDS[word];
        return this.headingEnd ? 'heading' : WITHOUT_BODIES.has(word) ? 'plain' : place;
      case 'heading':
        return word === this.headingEnd && (word !== 'ROW' || last === 'EACH') ? 'preamble' : place;
      case 'preamble':
        if (BLOCKS.has(word)) return this.started(word);
        return VERBS.has(word) && !/^(CHAR|CHARACTER|RETURNS)$/.test(last) ? this.started(word) : place;
      case 'start':
        return this.started(word);
      case 'condition':
        this.cases += word === 'CASE' ? 1 : word === 'END' && this.cases > 0 ? -1 : 0;
        return this.cases === 0 && (word === 'THEN' || word === 'DO') ? 'start' : place;
      case 'until':
        return last === 'END' && word === 'REPEAT' ? this.started('END') : place;
      default:
        if (word === ':' && this.wordsInStatement === 1) return 'start';
        return word === 'FOR' && last === 'HANDLER' ? 'preamble' : place;
    }
  }

  /** For the first word of a statement. */
  private started(word: string): Place {
    this.wordsInStatement = 0;
    this.blocks += BLOCKS.has(word) ? 1 : word === 'END' ? -1 : 0;
    if (WITH_CONDITION.has(word) || word === 'ELSEIF' || word === 'WHEN') return 'condition';
    if (BLOCKS.has(word) || word === 'ELSE' || word === 'NOT' || word === 'ATOMIC') return 'start';
    return word === 'UNTIL' ? 'until' : 'simple';
  }
}

export function bodyTracker(): (word: string) => boolean {
  const bodies = new Bodies();
  return (word) => bodies.see(word);
}
