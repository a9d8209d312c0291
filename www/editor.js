// The code editor. scripts/build-code bundles it, and the page loads it when code is opened.

import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { pythonLanguage } from "@codemirror/lang-python";
import { bracketMatching, indentOnInput, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** @type {import("@codemirror/state").StateEffectType<number>} A line from 1, or 0 for none. */
const blame = StateEffect.define();

const blamed = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const line = effects.find((effect) => effect.is(blame))?.value;
    if (line === undefined) return marks.map(changes);
    if (line < 1 || line > newDoc.lines) return Decoration.none;
    return Decoration.set(Decoration.line({ class: "blamed" }).range(newDoc.line(line).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * @param {Element} parent
 * @param {string} text
 * @param {(text: string) => void} changed
 * @param {() => void} run
 */
export function open(parent, text, changed, run) {
  const runs = { key: "Mod-Enter", run: () => (run(), true) };
  const extensions = [
    [lineNumbers(), history(), drawSelection(), bracketMatching(), blamed, EditorView.lineWrapping],
    [pythonLanguage, syntaxHighlighting(classHighlighter), indentUnit.of("    "), indentOnInput()],
    keymap.of([runs, indentWithTab, ...defaultKeymap, ...historyKeymap]),
    EditorView.contentAttributes.of({ "aria-label": "Your code", tabindex: "0" }),
    EditorView.updateListener.of((update) => update.docChanged && changed(update.state.doc.toString())),
  ];
  const view = new EditorView({ parent, doc: text, extensions });
  return {
    /**
     * Other text starts with no history, so that Undo cannot bring in code that belongs elsewhere.
     * @param {string} wanted
     */
    write(wanted) {
      if (wanted !== view.state.doc.toString()) view.setState(EditorState.create({ doc: wanted, extensions }));
    },
    /** @param {number} line */
    blame: (line) => view.dispatch({ effects: blame.of(line) }),
    close: () => view.destroy(),
  };
}
