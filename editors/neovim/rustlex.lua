-- Sets up Neovim 0.11 or later. Copy it to the `plugin` folder of your configuration.

vim.filetype.add({ extension = { lex = "rustlex" } })
vim.api.nvim_create_autocmd("FileType", { pattern = "rustlex", command = "setlocal commentstring=//\\ %s" })
vim.lsp.config("rustlex", {
  cmd = { "cargo-lex", "lsp" },
  filetypes = { "rustlex" },
  root_markers = { "Cargo.lock", "Cargo.toml" },
  init_options = { checkOnSave = true },
})
vim.lsp.enable("rustlex")
