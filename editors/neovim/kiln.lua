-- Copy this file into ~/.config/nvim/plugin/. It needs Neovim 0.7 or later, and kiln on the PATH.
vim.filetype.add({ extension = { rdef = "rdef", mnu = "mnu", mh = "mnu", tpt2 = "tpt2", mecl = "mecl", tecl = "mecl", tmsg = "mecl", tstd = "mecl", tanm = "mecl", mtl = "mtl", cns = "mtl", zss = "zss" } })

local client
vim.api.nvim_create_autocmd({ "BufReadPost", "BufNewFile" }, {
  pattern = { "*.rdef", "*.mnu", "*.mh", "*.tpt2", "*.mecl", "*.tecl", "*.tmsg", "*.tstd", "*.tanm", "*.mtl", "*.cns", "*.zss" },
  callback = function(event)
    client = client or (vim.lsp.start or vim.lsp.start_client)({ name = "kiln", cmd = { "kiln", "lsp" }, root_dir = vim.fn.getcwd() })
    vim.lsp.buf_attach_client(event.buf, client)
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
  end,
})
