const form = document.querySelector('form');

async function call(method, path, body) {
    const headers = body && { 'Content-Type': 'application/json' };
    const response = await fetch(`api/notes${path}`, { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error((await response.json()).error);
    return response;
}

function itemFor({ id, text, done }) {
    const item = document.querySelector('template').content.cloneNode(true);
    item.querySelector('span').textContent = text;
    item.querySelector('input').checked = done;
    item.querySelector('input').onchange = () => showAfter(call('PATCH', `/${id}`, { done: !done }));
    item.querySelector('button').onclick = () => showAfter(call('DELETE', `/${id}`));
    return item;
}

async function showAfter(change) {
    const alert = document.querySelector('[role=alert]');
    try {
        await change;
        const notes = await (await call('GET', '')).json();
        document.querySelector('ul').replaceChildren(...notes.map(itemFor));
        alert.textContent = '';
    } catch (error) {
        alert.textContent = error.message;
    }
}

form.onsubmit = (event) => {
    event.preventDefault();
    showAfter(call('POST', '', { text: form.note.value }).then(() => form.reset()));
};
showAfter();
