-- Works in the open script as an author would, and prints what the editor then shows.
local function until_true(what, test)
  assert(vim.wait(120000, test, 20), "waited in vain for " .. what)
end

local function keys(text)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(text, true, false, true), "xt", false)
end

local ok, why = pcall(function()
  keys("Gowalk player peir<Esc>")
  until_true("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local fault = vim.diagnostic.get(0)[1]
  io.stdout:write(("diagnostic %d:%d %s\n"):format(fault.lnum + 1, fault.col + 1, fault.message))

  keys("ciwpi<Esc>")
  local at = vim.lsp.util.make_position_params(0, "utf-16")
  at.position.character = at.position.character + 1
  for _, answer in pairs(vim.lsp.buf_request_sync(0, "textDocument/completion", at, 120000)) do
    for _, item in ipairs(answer.result.items) do
      if vim.startswith(item.label, "pi") then
        vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
      end
    end
  end
  io.stdout:write("completed " .. vim.api.nvim_get_current_line() .. "\n")
  until_true("the diagnostic to go", function() return #vim.diagnostic.get(0) == 0 end)

  keys("$gd")
  until_true("the map", function() return vim.fn.expand("%:e") == "tmx" end)
  io.stdout:write(("definition %s:%d\n"):format(vim.fn.expand("%:t"), vim.fn.line(".")))
end)
if not ok then
  io.stdout:write(why .. "\n")
end
vim.cmd("qall!")
