// Comments, strings and numbers are coloured as they are typed. Names get their colours from the compiler.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { type Extension, RangeSetBuilder, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Language } from "../languages";

const quoted = /^\$?"(?:[^"\\]|\\.)*"?|^#?'(?:[^'\\]|\\.)*'?/;
const plainQuoted = /^"[^"]*"?|^'[^']*'/;
const rules: Record<
  Language | "zss" | "tecl" | "toml",
  { comment: string; blocks?: boolean; string: RegExp; keyword: RegExp }
> = {
  rdef: {
    comment: "//",
    blocks: true,
    string: quoted,
    keyword: /^(?:#[a-z]+|resource|enum|type|array|message|archive|import)\b/,
  },
  mnu: {
    comment: "//",
    string: quoted,
    keyword: /^(?:#[a-z]\w\w+|Menu|Entry|TemplateEntry|ResetTemplate|entryAlias|export)\b/,
  },
  tpt2: {
    comment: ";",
    string: plainQuoted,
    keyword:
      /^:(?:local|global|const|import|name|budget_cap|use_budget|if|elseif|else|end|while|for|break|continue|switch|case|function|return)\b/,
  },
  mecl: {
    comment: "//",
    blocks: true,
    string: quoted,
    keyword: /^(?:#[a-z]+|sub|no_overload|if|else|while|do|for|loop|break|continue|goto|thread)\b/,
  },
  tecl: {
    comment: "//",
    blocks: true,
    string: quoted,
    keyword:
      /^(?:#[a-z]+|anim|ecli|global|insdef|inline|void|var|if|unless|else|while|do|times|switch|case|default|break|goto|return|async)\b/,
  },
  mtl: { comment: ";", string: plainQuoted, keyword: /^\[[A-Za-z]+|^\]$/ },
  toml: { comment: "#", string: quoted, keyword: /^\[\[?[a-z.]+\]\]?$/ },
  zss: {
    comment: "#",
    string: plainQuoted,
    keyword: /^(?:\[[a-z]+|if|else|switch|case|default|for|while|break|continue|let|call|ignoreHitPause|persistent)\b/i,
  },
};

const style = HighlightStyle.define(
  (["comment", "string", "number", "keyword"] as const).map((name) => ({ tag: tags[name], class: `token-${name}` })),
);

export const setNames = StateEffect.define<DecorationSet>();

const names = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, transaction) =>
    transaction.effects.find((effect) => effect.is(setNames))?.value ?? marks.map(transaction.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The server's legend, in its order. */
const marks = "keyword macro type function variable parameter enumMember property string namespace class"
  .split(" ")
  .map((kind) => Decoration.mark({ class: `token-${kind}` }));

export function namesOf(text: Text, tokens: number[]): DecorationSet {
  const builder = new RangeSetBuilder<Decoration>();
  for (let at = 0, line = 1, column = 0; at < tokens.length; at += 5) {
    const [down = 0, across = 0, size = 0, kind = 0] = tokens.slice(at, at + 4);
    line += down;
    column = across + (down === 0 ? column : 0);
    const mark = marks[kind];
    if (mark && line <= text.lines)
      builder.add(text.line(line).from + column, text.line(line).from + column + size, mark);
  }
  return builder.finish();
}

/** These files are not coloured as their language is. */
const dialects: Record<string, keyof typeof rules> = {
  zss: "zss",
  toml: "toml",
  tecl: "tecl",
  tmsg: "tecl",
  tstd: "tecl",
  tanm: "tecl",
};

export function colouring(language: Language | undefined, extension: string): Extension {
  const dialect = dialects[extension] ?? language;
  if (!dialect) return [];
  const { comment, blocks, string, keyword } = rules[dialect];
  const parser = StreamLanguage.define<{ inComment: boolean }>({
    languageData: { commentTokens: { line: comment } },
    startState: () => ({ inComment: false }),
    token(stream, state) {
      if (state.inComment || (blocks && stream.match("/*"))) {
        state.inComment = !stream.match(/^.*?\*\//);
        if (state.inComment) stream.skipToEnd();
        return "comment";
      }
      if (stream.match(comment)) {
        stream.skipToEnd();
        return "comment";
      }
      if (stream.match(string)) return "string";
      if (stream.match(keyword)) return "keyword";
      if (stream.match(/^\d[\w.]*/)) return "number";
      if (!stream.match(/^\w+/)) stream.next();
      return null;
    },
  });
  return [parser, syntaxHighlighting(style), names];
}
