// Colours a spec as VS Code does.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const require = createRequire(import.meta.url);
const grammars = {
  "source.rustlex": require("../rustlex.tmLanguage.json"),
  "source.rust": require("tm-grammars/grammars/rust.json"),
};
await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
const registry = new textmate.Registry({ onigLib: Promise.resolve(oniguruma), loadGrammar: async (scope) => grammars[scope] });
const grammar = await registry.loadGrammar("source.rustlex");

/** The tokens of each line. */
export function colour(text) {
  let state = textmate.INITIAL;
  return text.split(/\r?\n/).map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map((token) => ({ ...token, text: line.slice(token.startIndex, token.endIndex) }));
  });
}
