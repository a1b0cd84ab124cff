// A JSON service for notes, which are kept in SQLite.
/* global Sqlite */
/* eslint no-unused-vars: off -- a query reads the variables that it names, such as :id */

const LONGEST_TEXT = 500;
const NOTES = new URLPattern({ pathname: '/api/notes' });
const NOTE = new URLPattern({ pathname: '/api/notes/:id(\\d{1,15})' });

const problem = (status, error, headers) => Response.json({ error }, { status, headers });
const shown = ({ id, text, done }) => ({ id, text, done: done === 1 });
const isText = (text) => typeof text === 'string' && text.trim() !== '' && text.length <= LONGEST_TEXT;
const badText = () => problem(400, `text must have from 1 to ${LONGEST_TEXT} characters`);

/** Gives the function that answers requests. It gives nothing for a path that is not the service's. */
export function notesIn(file) {
    const db = new Sqlite(file);
    db.eval(`CREATE TABLE IF NOT EXISTS notes(
        id INTEGER PRIMARY KEY AUTOINCREMENT, text TEXT NOT NULL, done INTEGER NOT NULL)`);
    const find = (id) => db.query('SELECT * FROM notes WHERE id = :id').map(shown)[0];

    const allNotes = {
        GET: () => Response.json(db.query('SELECT * FROM notes ORDER BY id').map(shown)),
        POST(_, { text }) {
            if (!isText(text)) return badText();
            const [note] = db.query('INSERT INTO notes(text, done) VALUES (:text, 0) RETURNING *').map(shown);
            return Response.json(note, { status: 201, headers: { Location: `/api/notes/${note.id}` } });
        },
    };
    const oneNote = {
        GET: (note) => Response.json(note),
        PATCH(note, changes) {
            const { id } = note;
            const { text = note.text, done = note.done } = changes;
            if (!isText(text)) return badText();
            if (typeof done !== 'boolean') return problem(400, 'done must be true or false');
            db.query('UPDATE notes SET text = :text, done = :done WHERE id = :id');
            return Response.json(find(id));
        },
        DELETE({ id }) {
            db.query('DELETE FROM notes WHERE id = :id');
            return new Response(null, { status: 204 });
        },
    };

    return async function answer(request) {
        const { method, url } = request;
        const id = NOTE.exec(url)?.pathname.groups.id;
        const methods = id ? oneNote : NOTES.test(url) && allNotes;
        if (!methods) return undefined;
        if (!Object.hasOwn(methods, method))
            return problem(405, `${method} is not allowed`, { Allow: Object.keys(methods).join(', ') });
        const body = method === 'POST' || method === 'PATCH' ? await request.json().catch(() => null) : {};
        if (typeof body !== 'object' || body === null) return problem(400, 'the body must be a JSON object');
        const note = id && find(Number(id));
        return id && !note ? problem(404, `there is no note ${id}`) : methods[method](note, body);
    };
}
