-- Types a leak into a buffer, waits for the warning, applies its quick fix, and sees the warning go.
-- .ci/neovim runs this headless, with ferror.lua as the configuration.
local function wait_for(what, condition)
  assert(vim.wait(120000, condition, 50), "timed out waiting for " .. what)
end

local function test()
  vim.cmd("edit Header.java")
  vim.api.nvim_buf_set_lines(0, 0, -1, false, {
    "import java.io.*;",
    "",
    "class Header {",
    "  int first(File file) throws IOException {",
    "    /* é😀 */ InputStream in = new FileInputStream(file);",
    "    int first = in.read();",
    "    in.close();",
    "    return first;",
    "  }",
    "}",
  })
  wait_for("the warning", function() return #vim.diagnostic.get(0) > 0 end)
  local warning = vim.diagnostic.get(0)[1]
  assert(warning.code == "ResourceLeak" and warning.lnum == 4, vim.inspect(warning))

  local offered
  vim.ui.select = function(items, _, choose)
    offered = items
    choose(items[1])
  end
  vim.api.nvim_win_set_cursor(0, { 5, warning.col })
  vim.lsp.buf.code_action()
  wait_for("the actions", function() return offered ~= nil end)
  wait_for("the warning to go", function() return #vim.diagnostic.get(0) == 0 end)

  local text = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n")
  assert(text:find("try (InputStream in = new FileInputStream(file))", 1, true), text)
  vim.cmd("silent write")
end

local ok, failure = pcall(test)
io.stderr:write(ok and "Neovim showed the warning and applied its fix.\n" or failure .. "\n")
vim.cmd(ok and "qall!" or "cquit!")
