// jsish.d.ts: every global that a script finds, for editors and the TypeScript compiler.
import { version } from '../../../package.json';
import { readAsset } from '../../assets';
import { commandsOf, namedCommands, type Declaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import { CommandWriter, block, commented } from './commands';
import { NODE_TYPES } from './node-types';

/** What the build takes from TypeScript's library for workers: see tools/web-types.ts. */
export interface WebTypes {
  readonly licence: string;
  readonly types: string;
  /** The declarations of the globals, by name. */
  readonly values: Readonly<Record<string, string>>;
}

/** The browser's library is turned off, as its File, Event and WebSocket cannot be given our members. */
const HEADING = `// The globals of jsish ${version}, as "jsish --types" prints them.
/// <reference no-default-lib="true" />
/// <reference lib="esnext" />
`;

/** `import` is a keyword, and the others have their types from ECMAScript's library. */
const isDeclarable = (name: string): boolean =>
  !/^(import|(de|en)codeURI(Component)?|isFinite|isNaN|parse(Float|Int))$/.test(name);

function interfacesOf(interp: Interp, writer: CommandWriter, declaration: Declaration): string[] {
  const { name, help } = declaration;
  const methods = namedCommands(commandsOf(declaration)).map(([member, command]) =>
    writer.method(name, member, command),
  );
  if ('commands' in declaration) {
    const values = Object.entries(declaration.values?.(interp) ?? {});
    const fields = values.map(([key, value]) => `${key}: ${Array.isArray(value) ? 'string[]' : typeof value};\n`);
    return [commented(help, block(`interface ${name}Global`, [...fields, ...methods]))];
  }
  const parameters = writer.parameters(name, declaration.construct);
  const makers = ['new ', ''].map((word) => commented(declaration.construct.help, `${word}${parameters}: ${name};`));
  return [
    commented(help, block(`interface ${name}`, methods)),
    commented(help, block(`interface ${name}Global${declaration.defaultSelf ? ` extends ${name}` : ''}`, makers)),
  ];
}

export function typeDeclarations(interp: Interp): string {
  const web = JSON.parse(readAsset('web-types.json').toString()) as WebTypes;
  const writer = new CommandWriter();
  const declarations = Object.values(interp.catalog.declarations).map((load) => load());
  const interfaces = declarations.flatMap((declaration) => interfacesOf(interp, writer, declaration));
  const globals = new Map(Object.entries(web.values));
  for (const declaration of declarations) {
    const { name, help } = declaration;
    const webClass = globals.get(name)?.match(/^declare var \w+: (\{[^]*\});/m)?.[1];
    const instances = 'construct' in declaration && !webClass ? `\ninterface ${name} extends Jsish.${name} {}` : '';
    globals.set(
      name,
      commented(help, `declare var ${name}: Jsish.${name}Global${webClass ? ` & ${webClass}` : ''};${instances}`),
    );
  }
  for (const [name, command] of namedCommands(interp.catalog.system.commands).filter(([each]) => isDeclarable(each))) {
    globals.set(name, commented(command.help, `declare function ${name}${writer.signature('System', name, command)};`));
  }
  const namespace = block('declare namespace Jsish', [...interfaces, ...writer.optionInterfaces]);
  return [HEADING, namespace, ...globals.values(), NODE_TYPES, web.licence, web.types].join('\n');
}
