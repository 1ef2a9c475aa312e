-- Edits files as a user would, and writes what the language server said to seen.json.
local seen = {}

local function shown()
  return vim.tbl_map(function(d) return { line = d.lnum + 1, byte = d.col, code = d.code, message = d.message } end,
    vim.diagnostic.get(0))
end

local function await(what, test)
  assert(vim.wait(120000, test, 20), "waited in vain for " .. what)
end

local function open(name, problems)
  vim.cmd("edit " .. name)
  await(name, function() return #shown() == problems end)
  return shown()
end

local function type_line(number, text)
  vim.api.nvim_buf_set_lines(0, number - 1, number, false, { text })
end

-- Sends a request from the end of the first match of `pattern`.
local function ask(method, pattern, params)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, "ce") > 0, pattern)
  params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), params or {})
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 120000)))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result or vim.NIL
end

local function hints()
  local all = { start = { line = 0, character = 0 }, ["end"] = { line = 99, character = 0 } }
  return ask("inlayHint", ".", { range = all })
end

local function session()
  vim.o.hidden, vim.o.virtualedit = true, "onemore"
  seen.broken = open("main.jl", 2)
  type_line(5, "    s = 0.0")
  type_line(7, "        s += square(v)")
  await("the faults to go", function() return #shown() == 0 end)
  seen.hints = hints()
  seen.variable = ask("hover", "square(v")
  seen.call = ask("hover", "+= squ")
  seen.definition = ask("definition", "+= squ")
  type_line(9, "    sqrt(s) + cumsu)")
  seen.completion = ask("completion", "cumsu)")
  type_line(9, "    s")

  -- The change is not saved.
  vim.cmd("edit square.jl")
  type_line(2, "square(v) = v * w")
  seen.included = open("main.jl", 1)

  seen.template = open("app.js", 1)
  type_line(2, "const π = '😀', { f } = jl`f(x::Vector{Float32}) = sum(x) / length(x)`;")
  await("the template's fault to go", function() return #shown() == 0 end)
  seen.templateHints = hints()
  seen.inTemplate = ask("hover", "sum(x")
  seen.outsideTemplate = ask("hover", "import")
end

local ok, fault = pcall(session)
vim.fn.writefile({ vim.json.encode(ok and seen or { fault = fault, shown = shown() }) }, "seen.json")
vim.cmd("qall!")
