// Code that is parsed once, and then runs any number of times in any interpreter.
import { SourceFile } from '../syntax/source-file';
import type { Program } from '../syntax/tree';

export class Script extends SourceFile {
  constructor(
    { name, text, dialect }: Pick<SourceFile, 'name' | 'text' | 'dialect'>,
    readonly program: Program,
    readonly strict: boolean,
  ) {
    super(name, text, dialect);
  }
}
