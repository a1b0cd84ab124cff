// The Download class, on which `jsish -w` is built.
import { Abort } from '../../../engine/embedder';
import type { ClassDeclaration } from '../../../interp/declarations';
import type { Interp } from '../../../interp/interp';
import type { OptionTable, Options } from '../../../interp/option-tables';
import type { EventSource } from '../../../io/event-queue';
import { Remote } from '../../../io/hub';
import type { Session } from '../../../io/hub-protocol';
import { isTerminal, processStdio } from '../../../io/stdio';
import { eventsOf, reportingFailure } from '../../event/loop';
import { parsedUrl } from '../addresses';
import { checkHeaders, headersByName } from '../headers';
import { ProgressBar } from './progress';
import type { DownloadEvent, DownloadSettings } from './service';
import { sinkFor, type Sink } from './sinks';

const downloadOptions = {
  file: {
    type: 'string',
    help: 'Where to save it, or "-" for standard output. The file changes only once all has arrived.',
  },
  headers: { type: 'strings', default: [], help: 'Headers to send, as [name, value, ...].' },
  onDone: {
    type: 'function',
    help: 'Called as (error, text) at the end. The error is null on success; the text is given if there is no file.',
  },
  progress: { type: 'boolean', default: false, help: 'Show a progress bar if standard error is a terminal.' },
  sslCert: { type: 'string', help: 'A PEM file of the certificates to trust, in place of the usual ones.' },
  timeout: {
    type: 'number',
    default: 60,
    min: 0,
    max: 86400,
    help: 'Seconds of silence after which it fails; 0 for no limit.',
  },
} as const satisfies OptionTable;

type DownloadOptions = Options<typeof downloadOptions>;

class Download implements EventSource {
  readonly keepsAlive = true;
  private readonly sink: Sink;
  private readonly remote: Remote<Session, DownloadEvent>;
  private bar: ProgressBar | undefined;
  private bytes = 0;

  constructor(
    private readonly interp: Interp,
    url: string,
    private readonly options: DownloadOptions,
  ) {
    const { file, headers, sslCert, timeout } = options;
    if (!/^https?:\/\//i.test(url) || !parsedUrl(url)) {
      throw new TypeError(`"${url}" is not an http: or https: address`);
    }
    checkHeaders(headers);
    const ca = sslCert && interp.files.read(sslCert).toString();
    const sent = headersByName(['User-Agent', 'jsish', ...headers]);
    this.sink = sinkFor(interp, file);
    this.remote = new Remote('download', {
      url,
      headers: sent,
      ca,
      timeoutMs: timeout * 1000,
    } satisfies DownloadSettings);
    eventsOf(interp).sources.add(this);
  }

  waiting(): number {
    return this.remote.waiting();
  }

  runNext(): void {
    const event = this.remote.take();
    if (!event) return;
    const { interp, options } = this;
    if (event[0] === 'start') {
      if (options.progress && interp.stdio === processStdio && isTerminal(2)) {
        this.bar = new ProgressBar(interp.stdio, event[1]);
      }
      return;
    }
    let text: string | void;
    try {
      if (event[0] === 'data') return this.take(event[1]);
      if (event[1]) throw new Error(event[1]);
      text = this.sink.finish();
    } catch (error) {
      if (error instanceof Abort) throw error;
      return this.end((error as Error).message);
    }
    this.end(null, text);
  }

  close(): void {
    eventsOf(this.interp).sources.delete(this);
    this.bar?.end(this.bytes);
    this.sink.close?.();
    this.remote.close();
  }

  private take(bytes: Uint8Array): void {
    this.sink.write(bytes);
    this.bytes += bytes.length;
    this.bar?.show(this.bytes);
  }

  private end(problem: string | null, text?: string | void): void {
    const { interp, options: { onDone } } = this;
    interp.objects.close(this);
    reportingFailure(interp, () => {
      if (onDone) interp.call(onDone, [problem, text]);
      else if (problem) throw new Error(problem);
    });
  }
}

export const download: ClassDeclaration<Download> = {
  name: 'Download',
  help: 'Fetches an HTTP or HTTPS address, following redirects. It makes progress inside update().',
  construct: {
    signature: '(url:string, options:object=void):userobj',
    help: 'Start a download.',
    options: downloadOptions,
    run({ interp }, url: string, options: DownloadOptions) {
      interp.rights.demand('network', 'Download');
      return new Download(interp, url, options);
    },
  },
  free: (self) => self.close(),
  methods: {
    cancel: {
      signature: '():void',
      help: 'Stop, leaving the file as it was. onDone is not called.',
      run: ({ interp, self }) => interp.objects.close(self),
    },
  },
};
