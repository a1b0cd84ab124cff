// The Socket class.
import type { Call, ClassDeclaration } from '../../../interp/declarations';
import { conf, defaultsOf, type Options } from '../../../interp/option-tables';
import { EVERYONE } from '../lines';
import { SocketEndpoint } from './endpoint';
import { connectionOptions, sendOptions, socketOptions, type SocketOptions } from './options';
import { OWN_ID } from './protocol';

const sendDefaults = defaultsOf(sendOptions);

function send(
  { self }: Call<SocketEndpoint>,
  first: number | string,
  data?: string,
  options: Options<typeof sendOptions> = sendDefaults,
): void {
  if (typeof first === 'string' && data === undefined) return self.sendText(EVERYONE, first, options);
  if (typeof first === 'string' || data === undefined) {
    throw new TypeError('send() takes the id first, and then the data');
  }
  self.sendText(first, data, options);
}

export const socket: ClassDeclaration<SocketEndpoint> = {
  name: 'Socket',
  help: 'A TCP or UDP server or client. Callbacks run inside update().',
  construct: {
    signature: '(options:object=void):userobj',
    help: 'Listen, or with client:true connect.',
    options: socketOptions,
    run({ interp }, options: SocketOptions) {
      interp.rights.demand('network', 'Socket');
      return new SocketEndpoint(interp, options);
    },
  },
  free: (self) => self.close(),
  methods: {
    close: {
      signature: '(id:number=void):void',
      help: "Close one of a server's connections, or everything. What was sent is delivered first.",
      run: ({ self }, id: number = OWN_ID) => self.close(id > OWN_ID ? id : undefined),
    },
    conf: {
      signature: '(options:string|object=void)',
      help: 'Get or change options.',
      run: ({ self }, request?: string | object) => self.conf(request),
    },
    idconf: {
      signature: '(id:number=void, options:string|object=void)',
      help: "Get or change the statistics and options of one connection; 0 or no id is the socket's own.",
      run: ({ self }, id: number = OWN_ID, request?: string | object) =>
        conf(connectionOptions, id === OWN_ID ? self.options.stats : self.connection(id).options, request),
    },
    names: {
      signature: '():array',
      help: "The ids of a server's open connections.",
      run: ({ self }) => (self.isSingle ? [] : [...self.connections.keys()]),
    },
    recv: {
      signature: '(id:number=void):string',
      help: 'Wait for data from one connection, or from any.',
      run: ({ self }, id: number = OWN_ID) => self.receive(self.isSingle ? OWN_ID : id > OWN_ID ? id : EVERYONE),
    },
    send: {
      signature: '(id:number|string, data:string=void, options:object=void):void',
      help: 'Send data to one connection, or with -1 or no id to all.',
      options: sendOptions,
      run: send,
    },
    update: {
      signature: '():void',
      help: 'Run the callbacks of this socket only, waiting up to its timeout for one.',
      run: ({ self }) => self.update(self.patienceMs),
    },
  },
};
