// The wording of the jsi dialect's checks.
import type { Signature } from '../engine/signature';
import { NO_LIMIT } from '../engine/signature';
import type { TypeName } from '../syntax/tree';

/** `a:number, b:string|array="x", ...` */
export function parameterList({ parameters, maxArguments }: Signature): string {
  const written = parameters.map(({ name, types, defaultText }) => name + (types.length > 0 ? `:${types.join('|')}` : '') + (defaultText ? `=${defaultText}` : ''));
  return [...written, ...(maxArguments === NO_LIMIT ? ['...'] : [])].join(', ');
}

const returnSuffix = ({ returns }: Signature): string => (returns.length > 0 ? `:${returns.join('|')}` : '');

/** `function name(a, b=1):string`, which is how a function is printed inside a container. */
export function shortHeading(name: string, signature: Signature): string {
  const written = signature.parameters.map(({ name, defaultText }) => (defaultText ? `${name}=${defaultText}` : name));
  return `function ${name}(${written.join(', ')})${returnSuffix(signature)}`;
}

/** `function name(a:number):string` */
export function functionHeading(name: string, signature: Signature): string {
  return `function ${name}(${parameterList(signature)})${returnSuffix(signature)}`;
}

export function wrongCountMessage(count: number, name: string, signature: Signature): string {
  const { minArguments: least, maxArguments: most } = signature;
  const expected = most === NO_LIMIT ? `${least} or more` : most > least ? `${least}-${most}` : least;
  return `got ${count} args, expected ${expected}, calling ${functionHeading(name, signature)}`;
}

export interface Mismatch {
  readonly functionName: string;
  /** `file:line`, for a function of a script. */
  readonly declaredAt: string | undefined;
  /** Undefined for a return value. */
  readonly parameter: { readonly index: number; readonly name: string } | undefined;
  readonly expected: readonly TypeName[];
  readonly found: string;
  readonly printedValue: string;
}

export function mismatchMessage({ functionName, declaredAt, parameter, expected, found, printedValue }: Mismatch): string {
  const what = parameter ? `for argument arg ${parameter.index + 1} '${parameter.name}'` : `returned from '${functionName}'`;
  const value = printedValue.length > 200 ? `${printedValue.slice(0, 200)}...` : printedValue;
  const place = declaredAt ? ` declared at ${declaredAt}` : '';
  return `type mismatch ${what}: expected "${expected.join('|')}" but got "${found}", in call to '${functionName}'${place} <${value}>.`;
}
