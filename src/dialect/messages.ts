// The wording of the jsi dialect's checks.
import { NO_LIMIT, type ParameterInfo, type Signature } from '../engine/signature';
import type { TypeName } from '../syntax/tree';

const defaultSuffix = ({ defaultText }: ParameterInfo): string =>
  defaultText ? `=${defaultText.replace(/^'([^'"]*)'$/, '"$1"')}` : '';

/** `a:number, b:string|array="x"` */
export function parameterList({ parameters, annotated }: Signature): string {
  return parameters
    .map(
      (each) =>
        each.name + (annotated && each.types.length > 0 ? `:${each.types.join('|')}` : '') + defaultSuffix(each),
    )
    .join(', ');
}

const returnSuffix = ({ returns }: Signature): string => (returns.length > 0 ? `:${returns.join('|')}` : '');

/** `function name(a, b=1):string`, which is how a function is printed inside a container. */
export function shortHeading(name: string, signature: Signature): string {
  const written = signature.parameters.map((each) => each.name + defaultSuffix(each));
  return `function ${name}(${written.join(', ')})${returnSuffix(signature)}`;
}

/** `function name(a:number):string` */
export function functionHeading(name: string, signature: Signature): string {
  return `function ${name}(${parameterList(signature)})${returnSuffix(signature)}`;
}

/** `function name(a:number, ...)`, from a builtin's signature as it is declared. */
export function commandHeading(name: string, written: string): string {
  return `function ${name}${written.slice(0, written.lastIndexOf(')') + 1)}`;
}

export function wrongCountMessage(count: number, heading: string, signature: Signature): string {
  const { minArguments: least, maxArguments: most } = signature;
  const expected = most === NO_LIMIT ? `${least} or more` : most > least ? `${least}-${most}` : least;
  return `got ${count} args, expected ${expected}, calling ${heading}`;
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

export function mismatchMessage({
  functionName,
  declaredAt,
  parameter,
  expected,
  found,
  printedValue,
}: Mismatch): string {
  const what = parameter
    ? `for argument arg ${parameter.index + 1} '${parameter.name}'`
    : `returned from '${functionName}'`;
  const value = printedValue.length > 200 ? `${printedValue.slice(0, 200)}...` : printedValue;
  const place = declaredAt ? ` declared at ${declaredAt}` : '';
  return `type mismatch ${what}: expected "${expected.join('|')}" but got "${found}", in call to '${functionName}'${place} <${value}>.`;
}
