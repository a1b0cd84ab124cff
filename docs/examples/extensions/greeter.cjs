// An extension in JavaScript. It runs in Node, with all of Node's modules.
const { hostname } = require('node:os');

/** @type {import('jsish').Extension} */
module.exports = {
  name: 'greeter',
  version: '1.2',
  help: 'Greetings.',
  options: {
    word: { type: 'choice', choices: ['Hello', 'Welcome'], default: 'Hello', help: 'How a greeting starts.' },
  },
  commands: {
    greet: {
      signature: '(name:string):string',
      help: 'Greet someone.',
      run: ({ options }, name) => `${options.word}, ${name}`,
    },
    host: { signature: '():string', help: 'Name this machine.', run: () => hostname() },
  },
};
