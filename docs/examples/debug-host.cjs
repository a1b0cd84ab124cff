// A host program that runs what a debugger's client sends it: node debug-host.cjs PORT
const { Interpreter, attachDebugger, tcpEndpoint, webSocketLayer } = require('../../dist/index.js');

const endpoint = tcpEndpoint(Number(process.argv[2] ?? 5001));
console.log(`Waiting on ${endpoint.address}`);

const interpreter = new Interpreter();
const remote = attachDebugger(interpreter, webSocketLayer(endpoint.accept()));
for (let source; (source = remote.waitForClientSource()).status === 'received'; ) {
  interpreter.eval(source.text, { name: source.name });
  remote.sendLog(`ran ${source.name}\n`);
}
interpreter.dispose();
endpoint.close();
