-- Sets up nvim-dap for hbdbg: require("hbdbg").setup()
local M = {}

local function why(target)
  local session = require("dap").session()
  if not (session and session.current_frame) then
    vim.notify("hbdbg: no program is stopped", vim.log.levels.ERROR)
    return
  end
  -- The colon makes it a command even while the program waits for a line.
  local arguments = { expression = ":why " .. target, context = "repl", frameId = session.current_frame.id }
  session:request("evaluate", arguments, vim.schedule_wrap(function(err, reply)
    if err then
      vim.notify("hbdbg: " .. err.message, vim.log.levels.ERROR)
    else
      vim.notify(reply.result)
    end
  end))
end

-- opts.command is the path of hbdbg, for one that is not on the PATH.
function M.setup(opts)
  local dap = require("dap")
  dap.adapters.hbdbg = { type = "executable", command = opts and opts.command or "hbdbg", args = { "dap" } }
  for _, filetype in ipairs({ "honeybadger", "bud", "honu", "hbrec" }) do
    dap.configurations[filetype] = dap.configurations[filetype] or {
      { type = "hbdbg", request = "launch", name = "Debug this file", program = "${file}", stopOnExit = true, plainInput = true },
    }
  end

  vim.api.nvim_create_user_command("HbdbgExpr", function()
    dap.step_over({ granularity = "instruction" })
  end, { desc = "Step an expression" })
  vim.api.nvim_create_user_command("HbdbgReverseExpr", function()
    dap.step_back({ granularity = "instruction" })
  end, { desc = "Step an expression back" })
  vim.api.nvim_create_user_command("HbdbgWhy", function(call)
    why(call.args ~= "" and call.args or vim.fn.expand("<cword>"))
  end, { nargs = "?", desc = "Go to the write that made a value" })
end

return M
