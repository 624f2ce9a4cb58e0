// Holds the grammar against the real parser, which the language server speaks for.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";

import { colour } from "./colour.mjs";

const root = join(import.meta.dirname, "../../..");
const [DEFINITION, RULE] = [14, 15];

/** The files, and the specs within the manual and the token cases. */
function* specs() {
  const files = execFileSync("git", ["ls-files", "*.lex", "*.md", "tests/cases/*.toml"], { cwd: root, encoding: "utf8" });
  for (const name of files.trim().split("\n")) {
    const text = readFileSync(join(root, name), "utf8");
    const inner = [...text.matchAll(/^(?:```lex|(?:spec|methods) = ''')\n(.*?)^(?:```|''')/gms)].map((found) => found[1]);
    for (const spec of name.endsWith(".lex") ? [text] : inner) {
      yield [name, spec];
    }
  }
}

test("patterns and actions are where the parser has them", async (context) => {
  const server = spawn(join(root, "target/debug/cargo-lex"), ["lsp", "--no-check"]);
  context.after(() => server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.listen();
  await connection.sendRequest("initialize", { capabilities: {} });
  await connection.sendNotification("initialized", {});
  let rules = 0;
  for (const [name, text] of specs()) {
    const textDocument = { uri: pathToFileURL(join(root, `${name}.lex`)).href, version: 1, text };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    const outline = await connection.sendRequest("textDocument/documentSymbol", { textDocument });
    await connection.sendNotification("textDocument/didClose", { textDocument });
    const lines = colour(text);
    const has = ({ line, character }, back, scope) =>
      lines[line].find((token) => token.endIndex > character - back).scopes.some((own) => own.startsWith(scope));
    const entries = outline.flatMap((entry) => entry.children ?? [entry]);
    for (const { kind, detail, range, selectionRange: pattern } of entries) {
      const place = `${name}: ${text.split("\n")[range.start.line]}`;
      if (kind === DEFINITION) {
        assert(has(range.start, 0, "meta.definition"), place);
      } else if (kind === RULE) {
        assert(has(pattern.start, 0, "meta.rule") && !has(pattern.start, 0, "meta.embedded"), place);
        assert(has(pattern.end, 1, "meta.rule") && !has(pattern.end, 1, "meta.embedded"), place);
        assert(detail === "" || has(range.end, 1, "meta.embedded"), place);
        rules += 1;
      }
    }
  }
  assert(rules > 2000, `only ${rules} rules were seen`);
});

test("each kind of word has its scope", () => {
  const tokens = colour(String.raw`%option bom
%x STRING
DIGIT [0-9] // one
%%
<STRING>{DIGIT}+"}"\p{L} { f((1), |c| { c == '}' }); BEGIN(0); return 1; }
(?x: a /* b */ c)(?<rest>.) |
%%
struct Token;`).flat();
  for (const [text, scope] of [
    ["%option", "keyword.control.directive"],
    ["bom", "support.type.property-name"],
    ["STRING", "variable.other.enummember"],
    ["// one", "comment.line"],
    ["{DIGIT}", "variable.other.constant"],
    ["\\p{L}", "support.constant.class"],
    ["BEGIN", "support.function.form"],
    ["return", "keyword.control.rust"],
    [" b ", "comment.block"],
    ["rest", "variable.parameter"],
    ["Token", "entity.name.type.struct.rust"],
  ]) {
    const found = tokens.filter((token) => token.text === text);
    assert(found.length > 0 && found.every((token) => token.scopes.at(-1).startsWith(scope)), text);
  }
});
