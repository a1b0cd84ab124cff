// The calls and returns that would fail their checks when they ran.
import type { AnyNode, ReturnStatement } from 'acorn';
import { mismatchMessage, wrongCountMessage } from '../dialect/messages';
import { maskOf } from '../engine/signature';
import type { FunctionNode, TypeName } from '../syntax/tree';
import { Callees, type AnyCall, type Callee, type Surroundings } from './callees';
import { keyOf, literalOf } from './literals';
import { optionFindings } from './options';
import type { Finding, Script } from './script';

const LONGEST_SHOWN = 40;

type Expectation = Pick<Parameters<typeof mismatchMessage>[0], 'functionName' | 'parameter' | 'expected'>;

function mismatches(script: Script, node: AnyNode, expectation: Expectation): Finding[] {
  const found: TypeName | undefined = literalOf(node)?.type;
  if (!found || maskOf([found]) & maskOf(expectation.expected)) return [];
  const text = script.textOf(node).replace(/\s+/g, ' ');
  const printedValue = text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text;
  const message = mismatchMessage({ ...expectation, found, printedValue, declaredAt: undefined });
  return [{ offset: node.start, message }];
}

function argumentFindings(script: Script, call: AnyCall, { name, signature, heading, options }: Callee): Finding[] {
  const spreadAt = call.arguments.findIndex(({ type }) => type === 'SpreadElement');
  const args = spreadAt < 0 ? call.arguments : call.arguments.slice(0, spreadAt);
  if (heading && (args.length > signature.maxArguments || (spreadAt < 0 && args.length < signature.minArguments))) {
    return [{ offset: call.start, message: wrongCountMessage(args.length, heading, signature) }];
  }
  return signature.parameters.slice(0, args.length).flatMap(({ name: parameter, types }, index) => {
    const expectation = { functionName: name, parameter: { index, name: parameter }, expected: types };
    const wrong = mismatches(script, args[index], expectation);
    const takesOptions = options && parameter === 'options' && wrong.length === 0;
    return takesOptions ? optionFindings(options, args[index], keyOf(call.callee) === 'conf') : wrong;
  });
}

function returnFindings(script: Script, statement: ReturnStatement): Finding[] {
  const fn = script.functionAround(statement) as FunctionNode | undefined;
  if (!fn?.returnTypes || fn.generator || fn.async || !statement.argument) return [];
  const expectation = { functionName: fn.id?.name ?? '', parameter: undefined, expected: fn.returnTypes };
  return mismatches(script, statement.argument, expectation);
}

export function callFindings(script: Script, around: Surroundings): Finding[] {
  const callees = new Callees(script, around);
  return script.nodes.flatMap((node) => {
    if (node.type === 'ReturnStatement') return returnFindings(script, node);
    if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return [];
    const callee = callees.of(node);
    if (typeof callee !== 'string') return callee ? argumentFindings(script, node, callee) : [];
    return node.type === 'CallExpression' && node.optional ? [] : [{ offset: node.start, message: callee }];
  });
}
