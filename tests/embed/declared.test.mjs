import assert from 'node:assert/strict';
import { test } from 'node:test';
import { interpreterFor } from '../support/embedding.mjs';

function withLamps(t) {
  const freed = [];
  const js = interpreterFor(t).defineClass({
    name: 'Lamp',
    help: 'A lamp.',
    signature: '(room:string, options:object=void)',
    options: {
      colour: { type: 'choice', choices: ['white', 'red'], default: 'white', help: 'Its colour.' },
      effects: { type: 'flags', choices: ['fade', 'blink'], default: [], help: 'What it does.' },
      timer: { type: 'options', table: { minutes: { type: 'integer', default: 5, min: 1, help: 'Until off.' } }, help: 'Its timer.' },
      watts: { type: 'number', default: 9, initOnly: true, help: 'Its power.' },
      uses: { type: 'integer', default: 0, readOnly: true, help: 'Times switched.' },
      onSwitch: { type: 'function', help: 'Told of each.' },
    },
    create: (_, room) => ({ room }),
    configure(_, next) {
      if (next.colour === 'red' && next.watts > 50) throw new Error('too bright for red');
    },
    methods: {
      toggle: { signature: '():userobj', help: 'Switch it.', run: ({ self, options }) => (options.uses++, options.onSwitch?.({ room: self.room }), self) },
    },
    free: ({ room }) => freed.push(room),
  });
  return { js, freed };
}

test('a command checks its arguments and options', (t) => {
  const js = interpreterFor(t).defineCommand('greet', {
    signature: '(names:array, options:object=void):array',
    help: 'Greet.',
    options: { word: { type: 'string', default: 'Hi', help: 'The greeting.' } },
    run: (_, names, { word }) => names.map((name) => `${word} ${name}`),
  });
  assert.deepEqual(js.eval('[greet(["a"]), greet(["b"], { word: "Yo" })]'), [['Hi a'], ['Yo b']]);
  assert.throws(() => js.eval('greet()'), /got 0 args, expected 1-2/);
  assert.throws(() => js.eval('greet(1)'), /expected "array" but got "number"/);
  assert.throws(() => js.eval('greet([], { wrod: "" })'), /unknown option "wrod": the options are word/);
});

test('a namespace with options has conf, and its own values in each interpreter', (t) => {
  const tally = {
    name: 'Tally',
    help: 'Counts.',
    options: { step: { type: 'integer', default: 1, help: 'The step.' } },
    commands: { next: { signature: '(n:number):number', help: 'Step on.', run: ({ options }, n) => n + options.step } },
  };
  assert.equal(interpreterFor(t).defineNamespace(tally).eval('Tally.conf({ step: 5 }); Tally.next(1)'), 6);
  assert.deepEqual(interpreterFor(t).defineNamespace(tally).eval('Tally.conf()'), { step: 1 });
});

test('a class has typed options and conf', (t) => {
  const { js } = withLamps(t);
  js.eval('var seen, lamp = new Lamp("hall", { watts: 60, effects: "fade,blink", onSwitch: (event) => (seen = event.room) })');
  assert.deepEqual(js.eval('lamp.toggle().toggle().conf({ timer: { minutes: 2 } }); [seen, ...["uses", "effects", "timer"].map((name) => lamp.conf(name))]'),
    ['hall', 2, ['fade', 'blink'], { minutes: 2 }]);
  for (const [change, message] of [
    ['colour: "blue"', /one of white, red/], ['watts: 1', /only be set at creation/], ['uses: 0', /read-only/],
    ['timer: { minutes: 0 }', /1 or more/], ['colour: "red"', /too bright/],
  ]) assert.throws(() => js.eval(`lamp.conf({ ${change} })`), message);
  assert.equal(js.eval('lamp.conf("colour")'), 'white');
  assert.deepEqual(js.get('lamp').self, { room: 'hall' });
});

test('instances are freed on delete and on dispose', (t) => {
  const { js, freed } = withLamps(t);
  js.eval('var a = new Lamp("a"), b = new Lamp("b"); delete a;', { dialect: 'jsi' });
  assert.deepEqual(freed, ['a']);
  js.dispose();
  assert.deepEqual(freed, ['a', 'b']);
});

test('a faulty declaration is refused when it is made', (t) => {
  const js = interpreterFor(t);
  assert.throws(() => js.defineCommand('f', { signature: '(a:numbr)', help: '', run() {} }), /the signature of f, "\(a:numbr\)", is not valid/);
  assert.throws(() => js.defineCommand('f', { signature: '()', help: '' }), /f needs a signature, help and a function/);
});
