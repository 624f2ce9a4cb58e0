-- Edits a spec in a real package, as a user would. From the repository's root, with cargo-lex on the PATH:
--   nvim --clean --headless -l editors/neovim/test.lua

local root = vim.fn.getcwd()
local package = root .. "/target/tmp/in neovim"
vim.cmd("filetype on")
dofile("editors/neovim/rustlex.lua")

local function write(name, lines)
  vim.fn.mkdir(vim.fs.dirname(package .. "/" .. name), "p")
  vim.fn.writefile(lines, package .. "/" .. name)
end

local function await(what, is_done)
  assert(vim.wait(300000, is_done, 20), what .. " never came: " .. vim.inspect(vim.diagnostic.get()))
end

local function diagnostic(code)
  return vim.iter(vim.diagnostic.get(0)):find(function(found)
    return found.code == code
  end)
end

local function line(number)
  return vim.fn.getline(number)
end

local function go_to(number, text)
  vim.api.nvim_win_set_cursor(0, { number, line(number):find(text, 1, true) - 1 })
end

write("Cargo.toml", {
  "[package]", "name = 'user'", "edition = '2024'", "[workspace]",
  "[dependencies]", ("scanner-rt.path = '%s/scanner-rt'"):format(root),
  "[build-dependencies]", ("scanner-build.path = '%s/scanner-build'"):format(root),
})
write("Cargo.lock", vim.fn.readfile("Cargo.lock"))
write("build.rs", { "fn main() { scanner_build::process().unwrap() }" })
write("src/lib.rs", { "scanner_rt::lex_mod!(pub calc);" })
write("src/common.lex", { "DIGIT [0-9]" })
write("src/calc.lex", vim.tbl_map(function(text)
  return text .. "\r"
end, {
  "%token u8",
  '%include "common.lex"',
  "%%",
  "[a-z]+ return 1;",
  "let return 2;",
  '"🦀"{DIGIT}+ return yyleng as u8 + missing;',
}))

vim.cmd.edit(vim.fn.fnameescape(package .. "/src/calc.lex"))
await("the warning", function()
  return diagnostic("unreachable-rule")
end)
go_to(5, "let")
vim.lsp.buf.code_action({
  apply = true,
  filter = function(action)
    return vim.startswith(action.title, "Move")
  end,
})
await("the fix", function()
  return line(4) == "let return 2;" and not diagnostic("unreachable-rule")
end)

await("colours", function()
  local tokens = vim.lsp.semantic_tokens.get_at_pos(0, 5, line(6):find("yyleng")) or {}
  return tokens[1] and tokens[1].type == "macro"
end)

go_to(5, "a-z")
vim.lsp.buf.hover()
await("the hover", function()
  local window = vim.b.lsp_floating_preview
  local shown = window and vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false)
  return shown and table.concat(shown):find("it loses `let`", 1, true)
end)

vim.cmd.write()
await("rustc's error", function()
  return diagnostic("E0425")
end)
local found = diagnostic("E0425")
assert(found.lnum == 5 and line(6):sub(found.col + 1, found.end_col) == "missing", vim.inspect(found))

go_to(6, "DIGIT")
vim.lsp.buf.rename("FIGURE")
await("the new name", function()
  return vim.startswith(line(6), '"🦀"{FIGURE}+ ')
end)
vim.lsp.buf.definition()
await("the jump", function()
  return vim.fn.expand("%:t") == "common.lex" and line(1) == "FIGURE [0-9]"
end)
print("Neovim works with the server.\n")
vim.cmd("qall!")
