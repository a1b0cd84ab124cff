// The dialog that brings in a CSV, JSON or xlsx file. Its bytes go to jsish as they are, and are decoded there.
import { errorNotice, field, messageOf } from '../../ui/controls';
import { showDialog, toast } from '../../ui/dialogs';
import { fill, h } from '../../ui/dom';
import { request } from './client';
import { ImportForm } from './import-form';
import { select } from './parts';
import type { ImportChoices, ImportPreview } from './protocol';
import { resultGrid } from './result-grid';
import { isAlterable, relationNamed, reloadSchema, schema } from './schema';
import { counted } from './text';
import { discardUpload, upload } from './uploading';

const EXTENSIONS = '.csv,.tsv,.tab,.txt,.json,.jsonl,.ndjson,.xlsx';
const TYPES = { TEXT: 'TEXT', INTEGER: 'INTEGER', REAL: 'REAL', BLOB: 'BLOB from hex' };

class ImportDialog {
  private readonly form = new ImportForm();
  private readonly chooser = h('input', { type: 'file', className: 'chooser', accept: EXTENSIONS, required: true });
  private readonly table = h('input', { required: true, spellcheck: false, attributes: { list: 'import-tables' } });
  private readonly notes = h('div', 'notes');
  private readonly preview = h('div', { className: 'preview', hidden: true });
  private readonly summary = h('p', { className: 'muted', role: 'status' });
  /** The types that the user has chosen, by column. */
  private readonly types = new Map<string, string>();
  private suggestedName = '';
  private uploading = new AbortController();
  private previewing = new AbortController();
  private uploaded: Promise<void> | undefined;
  /** What the latest choices give; undefined if that is an error. */
  private previewed: Promise<ImportPreview | undefined> | undefined;
  private isNewFile = false;

  async show(tableName: string): Promise<void> {
    const { form, table, chooser } = this;
    const names = schema.relations.filter(isAlterable).map(({ name }) => h('option', { value: name }));
    const fields = h('div', 'import-fields', field('Table', table), form.fields);
    const choices = h('div', 'fields', fields, h('div', 'choices', form.checks));
    table.value = tableName;
    chooser.onchange = () => this.takeFile();
    choices.onchange = () => this.refresh();
    await showDialog({
      title: 'Import a file',
      size: 'widest',
      content: [
        field('File: CSV, TSV, JSON, JSON Lines or xlsx', chooser),
        choices,
        h('div', 'outlook', this.notes, this.preview, this.summary),
        h('datalist', { id: 'import-tables' }, names),
      ],
      action: 'Import',
      submit: (signal) => this.submit(signal),
    });
    this.uploading.abort();
    discardUpload();
  }

  private get choices(): ImportChoices {
    return { ...this.form.choices, table: this.table.value, types: [...this.types] };
  }

  private async submit(signal: AbortSignal): Promise<void> {
    const found = await this.previewed;
    if (!found) throw new Error('Nothing was imported: the file cannot be read with these choices.');
    const { choices } = this;
    await request('importUpload', choices, { signal });
    await reloadSchema({ view: 'data', table: choices.table });
    toast(`Imported ${counted(found.rowCount, 'row')}.`);
  }

  private takeFile(): void {
    const [file] = this.chooser.files!;
    this.uploading.abort();
    this.uploading = new AbortController();
    this.types.clear();
    this.form.reset(file?.name ?? '');
    this.preview.hidden = true;
    this.isNewFile = true;
    if (file && ['', this.suggestedName].includes(this.table.value)) {
      this.table.value = this.suggestedName = file.name.replace(/\.\w+$/, '');
    }
    const onProgress = (percent: number): unknown => fill(this.summary, `Reading… ${percent}%`);
    this.uploaded = file && upload(file, this.uploading.signal, onProgress);
    this.refresh();
  }

  private refresh(): void {
    this.previewing.abort();
    this.previewing = new AbortController();
    this.previewed = this.showPreview(AbortSignal.any([this.previewing.signal, this.uploading.signal]));
  }

  private async showPreview(signal: AbortSignal): Promise<ImportPreview | undefined> {
    fill(this.notes);
    this.preview.classList.add('stale');
    try {
      if (!this.uploaded) return void fill(this.summary);
      await this.uploaded;
      fill(this.summary, 'Checking every row…');
      const found = await this.fetchPreview(signal);
      this.draw(found);
      return found;
    } catch (error) {
      if (signal.aborted) return;
      // The last preview stays, faded, so that a type that does not fit can be changed back.
      fill(this.notes, errorNotice(error), this.form.encodingOffers(messageOf(error), () => this.refresh()));
      fill(this.summary);
    }
  }

  private async fetchPreview(signal: AbortSignal): Promise<ImportPreview> {
    const { choices, isNewFile } = this;
    const asChosen = request('previewImport', choices, { signal });
    const found = (isNewFile && (await this.asExport(asChosen, signal))) || (await asChosen);
    this.isNewFile = false;
    // Other choices may have led to other columns.
    for (const name of this.types.keys()) if (!found.columns.includes(name)) this.types.delete(name);
    return found;
  }

  /** If the file looks like one of our own exports, this ticks "Values unchanged" and gives its preview. */
  private async asExport(asChosen: Promise<ImportPreview>, signal: AbortSignal): Promise<ImportPreview | undefined> {
    const plain = await asChosen.catch(() => undefined);
    if (plain && !plain.resemblesExport) return undefined;
    const exact = await request('previewImport', { ...this.choices, exact: true }, { signal }).catch(() => undefined);
    signal.throwIfAborted();
    if (!exact?.resemblesExport) return undefined;
    this.form.exact.checked = true;
    const blank = plain ? exact.rowCount - plain.rowCount : 0;
    const note = `This looks like an export, so "Values unchanged" keeps ${counted(blank, 'row')} of only NULL.`;
    return blank > 0 ? { ...exact, notes: [note, ...exact.notes] } : exact;
  }

  private draw(found: ImportPreview): void {
    const { notes, rows, rowCount, columns, types } = found;
    const target = relationNamed(this.table.value);
    const focused = this.preview.contains(document.activeElement) && document.activeElement!.ariaLabel;
    const choosers = columns.map((name, at) => this.typeChooser(name, types[at], target !== undefined));
    const grid = resultGrid(found);
    const scrolled = this.preview.firstElementChild?.scrollLeft ?? 0;
    grid.querySelector('thead')!.append(h('tr', 'types', h('th'), choosers.map((each) => h('th', {}, each))));
    this.form.showFindings(found);
    fill(this.notes, notes.map((note) => h('p', 'notice', note)));
    Object.assign(fill(this.preview, grid), { hidden: false, className: 'preview' });
    grid.scrollLeft = scrolled;
    choosers.find(({ ariaLabel }) => ariaLabel === focused)?.focus();
    const fate = target ? `added to ${target.name}` : 'put in a new table';
    const sample = rowCount > rows.length ? `The first ${rows.length} are` : 'They are';
    const shown = rowCount > 1 && ` ${sample} shown as they will be stored.`;
    fill(this.summary, `${counted(rowCount, 'row')} will be ${fate}.`, shown);
  }

  private typeChooser(name: string, type: string, isDeclared: boolean): HTMLSelectElement {
    const found = isDeclared || !this.types.has(name) ? ` (${type || 'no type'})` : '';
    const onchange = (): void => {
      if (chooser.value) this.types.set(name, chooser.value);
      else this.types.delete(name);
      this.refresh();
    };
    const automatic = `${isDeclared ? 'As the table' : 'Detect'}${found}`;
    const chooser = select({ '': automatic, ...TYPES }, { ariaLabel: `Type of ${name}`, onchange });
    return Object.assign(chooser, { value: this.types.get(name) ?? '' });
  }
}

/** The rows go to the named table, unless the user names another. */
export function importFile(tableName = ''): Promise<void> {
  return new ImportDialog().show(tableName);
}
