export { MessageChannel, MessagePort } from './message-channel';
export { Navigator, navigator } from './navigator';
export { Performance, performance } from './performance';
export { structuredClone } from './structured-clone';
