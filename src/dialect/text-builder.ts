const CHUNK_LENGTH = 8192;

/**
 * Joins many short strings. With `+=` alone, the garbage collector would have to keep and move every one until the end.
 */
export class TextBuilder {
  private done = '';
  private recent = '';

  add(text: string): void {
    this.recent += text;
    if (this.recent.length < CHUNK_LENGTH) return;
    // Reading a character makes V8 copy the pieces into one string, and let them go.
    this.recent.charCodeAt(0);
    this.done += this.recent;
    this.recent = '';
  }

  finish(): string {
    return this.done + this.recent;
  }
}
