import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

const require = createRequire(import.meta.url);
const textmate = require("vscode-textmate");
const oniguruma = require("vscode-oniguruma");
await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));

/** Each token's text and innermost scope, and whether anything is left open at the end. */
async function tokenize(path, text) {
  const raw = textmate.parseRawGrammar(readFileSync(`../${path}`, "utf8"), path);
  const onigLib = Promise.resolve({
    createOnigScanner: oniguruma.createOnigScanner,
    createOnigString: oniguruma.createOnigString,
  });
  const grammar = await new textmate.Registry({ onigLib, loadGrammar: async () => raw }).loadGrammar(raw.scopeName);
  let state = textmate.INITIAL;
  const tokens = text.split("\n").flatMap((line) => {
    const result = grammar.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.map((token) => [line.slice(token.startIndex, token.endIndex), token.scopes.at(-1)]);
  });
  return { tokens, open: state.depth > 1 };
}

const samples = {
  rdef: [
    "rdef/Kiln.rdef",
    `#include "a.h"\nresource(0x1F) #'VICN' array { $"AB", (int8) 1.5, "a//\\n" }; /* x\nstill */ app_flags B_ARGV_ONLY`,
    {
      "#include": "keyword.control.directive",
      resource: "keyword.control",
      "0x1F": "constant.numeric",
      "#'VICN'": "constant.character",
      '$"AB"': "constant.other.raw-data",
      int8: "storage.type",
      "a//": "string.quoted.double",
      "\\n": "constant.character.escape",
      "still ": "comment.block",
      app_flags: "support.type",
      B_ARGV_ONLY: "support.constant",
    },
  ],
  mnu: [
    "mnu/options.mnu",
    `Menu main {\n#repeat 3\n Entry #join(slot1, #i) { x: @kScreenWidth text: "A" } // end`,
    {
      Menu: "storage.type",
      main: "entity.name.type",
      "#repeat": "keyword.control.directive",
      3: "constant.numeric",
      1: undefined,
      "#i": "variable.other.preprocessor",
      x: "support.type.property-name",
      "@kScreenWidth": "support.constant",
      A: "string.quoted.double",
      "// end": "comment.line.double-slash",
    },
  ],
  tpt2: [
    "tpt2/miner/main.tpt2",
    `:local int n\n#twice(x) {x}\ntop: gotoif(top, key.a("a;b") < {half(2.5)}) ; why`,
    {
      ":local": "keyword.control.directive",
      int: "storage.type",
      "#twice": "entity.name.function.macro",
      top: "entity.name.label",
      gotoif: "keyword.control",
      "key.a": "support.function",
      "a;b": "string.quoted.double",
      half: "entity.name.function.macro",
      2.5: "constant.numeric",
      "; why": "comment.line.semicolon",
    },
  ],
  mecl: [
    "mecl/stage.mecl",
    `#define N 4\n#s/a/*/x\nsub Boss() no_overload {\nagain:\n loop (N) { float a = 2.; wait(1); set_et{0}; }\n!EN\n times (2) {}`,
    {
      N: "entity.name.function.macro",
      "/a/*/x": "string.regexp",
      Boss: "entity.name.function",
      no_overload: "storage.modifier",
      again: "entity.name.label",
      loop: "keyword.control",
      times: "keyword.control",
      "!EN": "keyword.control.rank",
      float: "storage.type",
      "2.": "constant.numeric",
      wait: "entity.name.function",
      set_et: "entity.name.function.macro",
    },
  ],
  mtl: [
    "mtl/potter/moves.mtl",
    `[statedef Jab] ; hit\n[Define Trigger]\ntype = HitDef\ntriggerAll = root, ifelse(1, "a;b", true)\nvalue = 2`,
    {
      statedef: "keyword.control.section",
      Jab: "entity.name.section",
      "; hit": "comment.line.semicolon",
      "Define Trigger": "keyword.control.section",
      HitDef: "entity.name.type",
      triggerAll: "keyword.control.trigger",
      root: "variable.language",
      ifelse: "entity.name.function",
      "a;b": "string.quoted.double",
      value: "support.type.property-name",
    },
  ],
  zss: [
    undefined,
    `[StateDef 200; anim: 3;] # jab\nignoreHitPause if root, time = $n && command = "a#b" {\n  velSet{x: abs(1.5)}\n} else {\n  map(a) := 1;\n}`,
    {
      StateDef: "keyword.control.section",
      200: "entity.name.section",
      anim: "support.type.property-name",
      "# jab": "comment.line.number-sign",
      ignoreHitPause: "storage.modifier",
      if: "keyword.control",
      else: "keyword.control",
      root: "variable.language",
      $n: "variable.other",
      "a#b": "string.quoted.double",
      velSet: "entity.name.type",
      x: "support.type.property-name",
      abs: "entity.name.function",
      1.5: "constant.numeric",
      ":=": "keyword.operator",
    },
  ],
};

for (const [language, [example, text, scopes]] of Object.entries(samples))
  for (const path of [
    `grammars/${language}.tmLanguage.json`,
    ...(language === "mnu" ? ["visual-studio/mnu.mh.tmLanguage"] : []),
  ])
    test(path, async () => {
      const { tokens } = await tokenize(path, text);
      for (const [word, scope] of Object.entries(scopes))
        assert.equal(tokens.find(([each]) => each === word)?.[1], scope, word);
      const whole = example ? readFileSync(`../../examples/${example}`, "utf8") : text;
      assert.equal((await tokenize(path, whole)).open, false);
    });
