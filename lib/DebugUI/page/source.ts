// The source, with its breakpoint gutter and the line at which the script stands.
import { javascript } from '@codemirror/lang-javascript';
import { Compartment, EditorState, RangeSet, type Extension } from '@codemirror/state';
import { Decoration, EditorView, GutterMarker, gutter, lineNumbers, type BlockInfo } from '@codemirror/view';
import { h } from '../../ui/dom';
import { editorTheme } from '../../ui/editor-theme';
import type { Breakpoint } from './protocol';

class Dot extends GutterMarker {
  constructor(private readonly breakpoint: Breakpoint) {
    super();
  }

  override toDOM(): Node {
    const { enabled, condition, label } = this.breakpoint;
    return h('span', { className: `dot ${enabled ? '' : 'disabled'} ${condition ? 'conditional' : ''}`, title: label });
  }
}

export interface Marks {
  readonly breakpoints: ReadonlyMap<number, Breakpoint>;
  /** `kind` is a class name. */
  readonly current?: { readonly line: number; readonly kind: string };
}

export class SourceView {
  readonly element = h('div', 'source');
  private readonly view = new EditorView({ parent: this.element });
  private readonly marks = new Compartment();

  /** `onGutter` is told of a click on a line's margin, and whether it asks for a condition. */
  constructor(private readonly onGutter: (line: number, wantsCondition: boolean) => void) {}

  setText(text: string): void {
    const fixed = [
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      EditorView.contentAttributes.of({ tabindex: '0', 'aria-label': 'Source' }),
    ];
    const numbers = lineNumbers({ domEventHandlers: this.gutterHandlers });
    this.view.setState(
      EditorState.create({
        doc: text,
        extensions: [this.marks.of([]), numbers, javascript({ typescript: true }), editorTheme, fixed],
      }),
    );
  }

  mark({ breakpoints, current }: Marks): void {
    const dots = RangeSet.of(
      Array.from(breakpoints, ([line, breakpoint]) => new Dot(breakpoint).range(this.startOf(line))),
      true,
    );
    const marks: Extension[] = [
      gutter({
        class: 'breakpoint-gutter',
        markers: () => dots,
        renderEmptyElements: true,
        domEventHandlers: this.gutterHandlers,
      }),
    ];
    if (current) {
      marks.push(
        EditorView.decorations.of(
          Decoration.set(Decoration.line({ class: `current ${current.kind}` }).range(this.startOf(current.line))),
        ),
      );
    }
    this.view.dispatch({ effects: this.marks.reconfigure(marks) });
  }

  /** Scrolls only if the line is out of sight or near an edge. */
  reveal(line: number): void {
    const { view } = this;
    const { top, bottom, height } = view.lineBlockAt(this.startOf(line));
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top < scrollTop || bottom + 2 * height > scrollTop + clientHeight) {
      view.dispatch({ effects: EditorView.scrollIntoView(this.startOf(line), { y: 'center' }) });
    }
  }

  private startOf(line: number): number {
    const { doc } = this.view.state;
    return doc.line(Math.min(line, doc.lines)).from;
  }

  private readonly onClick = (view: EditorView, { from }: BlockInfo, event: Event): boolean => {
    this.onGutter(view.state.doc.lineAt(from).number, event.type === 'contextmenu' || (event as MouseEvent).shiftKey);
    return true;
  };

  private readonly gutterHandlers = { click: this.onClick, contextmenu: this.onClick };
}
