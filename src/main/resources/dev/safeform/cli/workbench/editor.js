// The editor, and the problems that are marked in it.
import { $, element, sentence } from "./page.js";
import { KEYWORDS, WORDS, NAME, NUMBER, code } from "./language.js";

const { Range } = ace.require("ace/range");

function mode() {
  const { TextHighlightRules } = ace.require("ace/mode/text_highlight_rules");
  const keywords = new Set(KEYWORDS.split(" "));
  const kind = (word) => (keywords.has(word) ? "keyword" : Object.hasOwn(WORDS, word) ? "support" : "identifier");
  function Rules() {
    this.$rules = {
      start: [
        { token: "comment", regex: "#.*$" },
        { token: "string", regex: '"[^"]*"' },
        { token: (word) => kind(word.toLowerCase()), regex: "[A-Za-z_\\u00C0-\\u1FFF][\\w\\u00C0-\\u1FFF]*" },
        { token: "constant", regex: NUMBER },
      ],
    };
  }
  Object.setPrototypeOf(Rules.prototype, TextHighlightRules.prototype);
  return Object.assign(new (ace.require("ace/mode/text").Mode)(), { HighlightRules: Rules, lineCommentStart: "#" });
}

function completions(editor, session, position, prefix, done) {
  const before = session.getLine(position.row).slice(0, position.column);
  if (/^\d/.test(prefix) || /[#"]/.test(before)) return done(null, []);
  const declared = code(session.getValue()).matchAll(new RegExp(`\\b(param|component|block|system)\\s+(${NAME})`, "gu"));
  const all = [
    ...[...declared].map(([, meta, value]) => ({ value, meta, score: 3 })),
    ...Object.entries(WORDS).map(([caption, [snippet, meta]]) => ({ caption, snippet, meta, score: 2 })),
    ...KEYWORDS.split(" ").map((value) => ({ value, meta: "keyword", score: 1 })),
  ];
  // A word that is complete gets no list, so that Enter starts a new line.
  const isComplete = all.some(({ value }) => value === prefix);
  done(null, isComplete ? [] : all.filter((one) => (one.caption ?? one.value).startsWith(prefix)));
}

export const editor = ace.edit("editor", {
  fontSize: 14,
  showPrintMargin: false,
  wrap: true,
  tabSize: 2,
  useWorker: false,
  newLineMode: "unix",
  enableKeyboardAccessibility: true,
  enableBasicAutocompletion: [{ getCompletions: completions }],
  enableLiveAutocompletion: [{ getCompletions: completions }],
});
editor.session.setMode(mode());
editor.renderer.setScrollMargin(8, 8);
// These would load files that are not shipped.
editor.commands.removeCommands(["showSettingsMenu", "openCommandPallete", "gotoline"]);

// One step of undo, with the cursor where it was.
export function replaceText(text) {
  const cursor = editor.getCursorPosition();
  editor.session.markUndoGroup();
  editor.session.doc.setValue(text);
  editor.session.markUndoGroup();
  editor.selection.moveTo(cursor.row, cursor.column);
}

export function replaceRange(from, to, text) {
  const { doc } = editor.session;
  doc.replace(Range.fromPoints(doc.indexToPosition(from), doc.indexToPosition(to)), text);
}

// The word or the sign at a place; the server counts code points.
function place({ line, column }) {
  const text = editor.session.getLine(line - 1);
  const from = Math.max(0, Math.min([...text].slice(0, column - 1).join("").length, text.length - 1));
  return new Range(line - 1, from, line - 1, from + (text.slice(from).match(/^[\p{L}\p{N}_.]+/u)?.[0].length ?? 1));
}

const isHere = (problem) => problem.line > 0 && (problem.file === "model" || problem.file.endsWith(".safe"));
const kindOf = (problem) => (problem.error ? "error" : "warning");

function listed(problem) {
  if (!isHere(problem)) return [problem.line > 0 ? `${problem.file}, line ${problem.line}: ` : "", sentence(problem)];
  const onclick = () => {
    editor.gotoLine(problem.line, place(problem).start.column);
    editor.focus();
  };
  return [element("button", { onclick }, `Line ${problem.line}`), " ", sentence(problem)];
}

let markers = [];
export function showProblems(problems) {
  const here = problems.filter(isHere);
  markers.forEach((marker) => editor.session.removeMarker(marker));
  markers = here.map((problem) => editor.session.addMarker(place(problem), `mark-${kindOf(problem)}`, "text"));
  editor.session.setAnnotations(here.map((problem) => ({ row: problem.line - 1, text: sentence(problem), type: kindOf(problem) })));
  $("#problems").replaceChildren(...problems.map((problem) => element("li", { className: kindOf(problem) }, ...listed(problem))));
}
