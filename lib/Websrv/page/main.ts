// Added to each page that Websrv serves. It reloads the page when the server says that a file has changed.

const address = new URL('reload', (document.currentScript as HTMLScriptElement).src);
address.protocol = address.protocol.replace('http', 'ws');
new WebSocket(address).addEventListener('message', ({ data }: MessageEvent<string>) => {
  if (data === 'reload') location.reload();
});
