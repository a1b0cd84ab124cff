import { CLONE, defineConstants, finishInterface, hide, isObject } from '../shared/interfaces';

/** The old numeric codes, from 1: each constant's name, and the name of the exception that has it. */
const CODES = [
  ['INDEX_SIZE', 'IndexSize'], ['DOMSTRING_SIZE'], ['HIERARCHY_REQUEST', 'HierarchyRequest'],
  ['WRONG_DOCUMENT', 'WrongDocument'], ['INVALID_CHARACTER', 'InvalidCharacter'], ['NO_DATA_ALLOWED'],
  ['NO_MODIFICATION_ALLOWED', 'NoModificationAllowed'], ['NOT_FOUND', 'NotFound'], ['NOT_SUPPORTED', 'NotSupported'],
  ['INUSE_ATTRIBUTE', 'InUseAttribute'], ['INVALID_STATE', 'InvalidState'], ['SYNTAX', 'Syntax'],
  ['INVALID_MODIFICATION', 'InvalidModification'], ['NAMESPACE', 'Namespace'], ['INVALID_ACCESS', 'InvalidAccess'],
  ['VALIDATION'], ['TYPE_MISMATCH', 'TypeMismatch'], ['SECURITY', 'Security'], ['NETWORK', 'Network'],
  ['ABORT', 'Abort'], ['URL_MISMATCH', 'URLMismatch'], ['QUOTA_EXCEEDED', 'QuotaExceeded'], ['TIMEOUT', 'Timeout'],
  ['INVALID_NODE_TYPE', 'InvalidNodeType'], ['DATA_CLONE', 'DataClone'],
];

export class DOMException extends Error {
  readonly #name: string;

  constructor(message: unknown = '', options: unknown = 'Error') {
    super(`${message}`, isObject(options) ? options : undefined);
    this.#name = `${isObject(options) ? ((options as Partial<Error>).name ?? 'Error') : options}`;
    // The heading of the stack was written before the name was known.
    hide(this, 'stack', `${this.stack}`.replace(/^Error/, () => this.#name));
  }

  override get name(): string {
    return #name in this ? this.#name : 'Error';
  }

  get code(): number {
    return CODES.findIndex(([, name]) => name && `${name}Error` === this.#name) + 1;
  }

  [CLONE](): DOMException {
    return new DOMException(this.message, this.#name);
  }

  static {
    finishInterface('DOMException', this);
    defineConstants(this, Object.fromEntries(CODES.map(([constant], index) => [`${constant}_ERR`, index + 1])));
  }
}
