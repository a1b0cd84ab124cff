import { notesIn } from '../notes.mjs';

const server = new WebSocket({ port: 0, noFiles: true, noWarn: true, onRequest: notesIn(':memory:') });

async function show(method, path, body) {
    const url = `http://127.0.0.1:${server.conf('port')}/api/notes${path}`;
    const response = await fetch(url, { method, body: JSON.stringify(body) });
    console.log(`${method} /api/notes${path} -> ${response.status} ${await response.text()}`.trim());
}

await show('POST', '', { text: "Water Zoë's ferns" });
await show('POST', '', { text: 'Buy stamps' });
await show('PATCH', '/1', { done: true });
await show('DELETE', '/2');
await show('GET', '');

await show('GET', '/2');
await show('POST', '', { text: ' ' });
await show('POST', '');
await show('PATCH', '/1', { done: 'yes' });
await show('PUT', '/1', {});
await show('GET', '/first');
server.close();

/*
=!EXPECTSTART!=
POST /api/notes -> 201 {"id":1,"text":"Water Zoë's ferns","done":false}
POST /api/notes -> 201 {"id":2,"text":"Buy stamps","done":false}
PATCH /api/notes/1 -> 200 {"id":1,"text":"Water Zoë's ferns","done":true}
DELETE /api/notes/2 -> 204
GET /api/notes -> 200 [{"id":1,"text":"Water Zoë's ferns","done":true}]
GET /api/notes/2 -> 404 {"error":"there is no note 2"}
POST /api/notes -> 400 {"error":"text must have from 1 to 500 characters"}
POST /api/notes -> 400 {"error":"the body must be a JSON object"}
PATCH /api/notes/1 -> 400 {"error":"done must be true or false"}
PUT /api/notes/1 -> 405 {"error":"PUT is not allowed"}
GET /api/notes/first -> 404 Not Found
=!EXPECTEND!=
*/
