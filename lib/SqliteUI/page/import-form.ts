// The choices of how to read a file. Only those that suit its format are shown.
import { button, checkField, field } from '../../ui/controls';
import { fill, h, type Child } from '../../ui/dom';
import { encodingName, encodingOptions } from './encodings';
import { select } from './parts';
import type { ImportChoices, ImportFormat, ImportPreview } from './protocol';

const SEPARATORS: Record<string, string> = { '': 'Detect', ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar' };
const DECIMAL_MARKS = { '': 'Detect', '.': 'Point (1,234.5)', ',': 'Comma (1.234,5)' };

const EXACT = 'Values unchanged';
const EXACT_HELP = 'As this browser exports them: what is quoted is text, and rows that are all NULL are kept';

export class ImportForm {
  readonly exact = h('input', { type: 'checkbox' });
  readonly fields: HTMLElement[];
  readonly checks: HTMLElement[];
  private readonly separator = select(SEPARATORS);
  private readonly encoding = h('select', {}, h('option', { value: '' }, 'Detect'), encodingOptions());
  private readonly decimalMark = select(DECIMAL_MARKS);
  private readonly sheet = select({});
  private readonly skip = h('input', { type: 'number', min: '0', value: '0' });
  private readonly nullvalue = h('input', { placeholder: 'such as n/a', spellcheck: false });
  private readonly headers = h('input', { type: 'checkbox', checked: true });
  private readonly ragged = h('input', { type: 'checkbox' });
  /** The formats that a control is for, unless it is for all. */
  private readonly formats = new Map<HTMLElement, readonly ImportFormat[]>([
    [this.separator, ['csv']],
    [this.encoding, ['csv', 'json', 'jsonl']],
    [this.decimalMark, ['csv']],
    [this.sheet, ['xlsx']],
    [this.headers, ['csv', 'xlsx']],
    [this.ragged, ['csv']],
    [this.exact, ['csv']],
  ]);

  constructor() {
    this.fields = [
      field('Sheet', this.sheet),
      field('Encoding', this.encoding),
      field('Separator', this.separator),
      field('Decimal mark', this.decimalMark),
      field('Text for NULL', this.nullvalue),
      field('Lines to skip', this.skip),
    ];
    this.checks = [
      checkField('The first line names the columns', this.headers),
      checkField('Fill short rows with NULL', this.ragged),
      Object.assign(checkField(EXACT, this.exact), { title: EXACT_HELP }),
    ];
    this.reset('');
  }

  get choices(): Omit<ImportChoices, 'table' | 'types'> {
    return {
      headers: this.headers.checked,
      skip: Number(this.skip.value),
      separator: this.separator.value,
      encoding: this.encoding.value,
      decimalMark: this.decimalMark.value,
      nullvalue: this.nullvalue.value,
      sheet: this.sheet.value,
      ragged: this.ragged.checked,
      exact: this.exact.checked,
    };
  }

  /** For another file. Its name tells its format until it has been read. */
  reset(fileName: string): void {
    for (const choice of [this.separator, this.encoding, this.decimalMark, this.nullvalue]) choice.value = '';
    [this.skip.value, this.headers.checked, this.ragged.checked, this.exact.checked] = ['0', true, false, false];
    this.showFindings({ format: /\.xlsx$/i.test(fileName) ? 'xlsx' : /\.\w*jsonl?$/i.test(fileName) ? 'json' : 'csv' });
  }

  /** A button for each encoding that a refusal names as likely. */
  encodingOffers(refusal: string, onChosen: () => void): Child {
    const likely = /looks like (.*), not /.exec(refusal)?.[1].split(' ') ?? [];
    const offer = ({ value, text }: HTMLOptionElement): HTMLElement =>
      button(`Read as ${text}`, () => ((this.encoding.value = value), onChosen()));
    const offers = likely.flatMap((word) => [...this.encoding.options].filter(({ value }) => value === word));
    return offers.length > 0 && h('div', 'choices', offers.map(offer));
  }

  showFindings({ format, encoding, separator, sheet, sheets = [] }: Partial<ImportPreview>): void {
    const detected = (choice: HTMLSelectElement, found: string | undefined): void => {
      choice.options[0].text = found && choice.value === '' ? `Detect (${found})` : 'Detect';
    };
    detected(this.encoding, encoding && encodingName(encoding));
    detected(this.separator, separator && (SEPARATORS[separator]?.toLowerCase() ?? separator));
    fill(this.sheet, sheets.map((value) => h('option', { value, selected: value === sheet }, value)));
    for (const [control, formats] of this.formats) control.closest('label')!.hidden = !formats.includes(format!);
    this.decimalMark.disabled = this.exact.checked;
  }
}
