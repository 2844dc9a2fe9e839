import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, Compartment, type Extension } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Diagnostic, Dialect, Span } from 'formula77';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { language } from './language.js';
import { type EditorName, editorOf } from './places.js';

interface Props {
  readonly name: EditorName;
  /** The file that it shows, where there are files. */
  readonly file?: string;
  readonly text: string;
  readonly hint: string;
  readonly dialect: Dialect;
  /** Absent while they are out of date: the editor moves the old marks along with the text. */
  readonly diagnostics?: readonly Diagnostic[];
  readonly highlight?: Span;
  /** Each new one is selected, and brings the keyboard here, if it lies here. */
  readonly visited?: Span;
  readonly onInput: (text: string) => void;
}

const languageSlot = new Compartment();
const layoutSlot = new Compartment();
const highlightSlot = new Compartment();
const fromSheet = Annotation.define<true>();
const highlightMark = Decoration.mark({ class: 'highlight' });

export function Editor(props: Props): JSX.Element {
  const { name, text, dialect, diagnostics, highlight, visited } = props;
  const isOneLine = !text.includes('\n');
  const holdsStatements = name === 'declarations' || !isOneLine;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    view.current = new EditorView({ parent: parent.current as Element, extensions: extensions(latest) });
    return () => view.current?.destroy();
  }, []);

  useLayoutEffect(() => {
    const doc = view.current?.state.doc;
    if (!doc || doc.toString() === text) return;
    const changes = { from: 0, to: doc.length, insert: text };
    view.current?.dispatch({ changes, annotations: fromSheet.of(true) });
  }, [text]);

  useLayoutEffect(() => {
    view.current?.dispatch({ effects: languageSlot.reconfigure(language(dialect, holdsStatements)) });
  }, [dialect, holdsStatements]);

  useLayoutEffect(() => {
    // Columns matter in fixed form, so only a single line wraps.
    view.current?.dispatch({
      effects: layoutSlot.reconfigure(isOneLine ? EditorView.lineWrapping : lineNumbers()),
    });
  }, [isOneLine]);

  useLayoutEffect(() => {
    if (view.current && diagnostics) showDiagnostics(view.current, latest.current, diagnostics);
  }, [diagnostics]);

  useLayoutEffect(() => {
    if (view.current)
      showHighlight(view.current, highlight && liesIn(latest.current, highlight) ? highlight : undefined);
  }, [highlight]);

  useLayoutEffect(() => {
    if (view.current && visited && liesIn(latest.current, visited)) select(view.current, visited);
  }, [visited]);

  return <div id={name} class={isOneLine ? 'editor one-line' : 'editor'} ref={parent} />;
}

/** Tab is left unbound, so that it moves on to the next control. */
function extensions(props: { readonly current: Props }): Extension {
  const { name, hint } = props.current;
  return [
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    bracketMatching(),
    placeholder(hint),
    EditorView.contentAttributes.of({ 'aria-labelledby': `${name}-label`, tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      const isTyped = docChanged && !transactions.some((transaction) => transaction.annotation(fromSheet));
      if (isTyped) props.current.onInput(state.doc.toString());
    }),
    languageSlot.of([]),
    layoutSlot.of([]),
    highlightSlot.of([]),
  ];
}

function liesIn({ name, file }: Props, span: Span): boolean {
  return editorOf(span) === name && (file === undefined || span.file === file);
}

function select(view: EditorView, span: Span): void {
  const { from, to } = rangeIn(view, span);
  view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  view.focus();
}

function showDiagnostics(view: EditorView, props: Props, diagnostics: readonly Diagnostic[]): void {
  const marks = diagnostics
    .filter(({ span }) => liesIn(props, span))
    .map(({ severity, message, help, span }) => ({
      ...rangeIn(view, span),
      severity,
      message: `${message}\n${help}`,
    }));
  view.dispatch(setDiagnostics(view.state, marks));
}

function showHighlight(view: EditorView, span: Span | undefined): void {
  const { from, to } = span ? rangeIn(view, span) : { from: 0, to: 0 };
  const marks = Decoration.set(from < to ? highlightMark.range(from, to) : []);
  view.dispatch({ effects: highlightSlot.reconfigure(EditorView.decorations.of(marks)) });
}

function rangeIn({ state }: EditorView, { start, end }: Span): { from: number; to: number } {
  return { from: Math.min(start, state.doc.length), to: Math.min(end, state.doc.length) };
}
