// For work on the service, with reloading: jsish -W -handler app.mjs public
import { notesIn } from './notes.mjs';

export default { fetch: notesIn('notes.db') };
