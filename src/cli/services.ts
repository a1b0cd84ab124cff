// What the main thread does at the script's request. It is a bundle of its own, as most runs ask for none of it.
import type { Link } from '../io/hub-protocol';
import type { EditorChannel } from './prompt/line-editor';

export interface ServiceRequest {
  readonly editor?: EditorChannel;
  readonly hub?: Link;
}

export function serveRequest({ editor, hub }: ServiceRequest): void {
  if (hub) (require('../services') as typeof import('../services')).serveLink(hub);
  if (editor) (require('./prompt/line-editor') as typeof import('./prompt/line-editor')).serveLineEditor(editor);
}
