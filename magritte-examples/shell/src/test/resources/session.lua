-- Edits main.mag in Neovim with the server of MAG_COMMAND, and writes what Neovim shows.
local seen = {}
local exit_code

local function await(what, condition)
  assert(vim.wait(100000, condition, 10), 'gave up waiting for ' .. what)
end

local function note_diagnostics(count)
  await(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  for _, mark in ipairs(vim.diagnostic.get(0)) do
    local marked = vim.fn.getline(mark.lnum + 1):sub(mark.col + 1, mark.end_col)
    table.insert(seen, vim.diagnostic.severity[mark.severity] .. ' ' .. marked)
  end
end

-- Asks about the place just after the first match of a pattern.
local function ask(method, pattern)
  vim.fn.cursor(1, 1)
  local line, column = unpack(vim.fn.searchpos(pattern, 'ce'))
  local _, units = vim.str_utfindex(vim.fn.getline(line), column)
  local params = {
    textDocument = vim.lsp.util.make_text_document_params(),
    position = { line = line - 1, character = units },
  }
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 100000)))
  assert(not answer.error, vim.inspect(answer.error))
  return answer.result
end

local function session()
  vim.cmd('edit main.mag')
  local client = vim.lsp.start_client({
    name = 'mag',
    cmd = vim.split(vim.env.MAG_COMMAND, '\n'),
    on_exit = function(code) exit_code = code end,
  })
  vim.lsp.buf_attach_client(0, client)
  note_diagnostics(2)

  vim.fn.append('$', "put '😀' | each (?x => put $tea!un")
  note_diagnostics(3)
  local item = ask('completion', 'tea!un').items[1]
  vim.lsp.util.apply_text_edits({ item.textEdit }, vim.fn.bufnr(), 'utf-16')
  table.insert(seen, vim.fn.getline('$'))

  for _, word in ipairs({ 'each', 'lib!twi' }) do
    local lines = vim.lsp.util.convert_input_to_markdown_lines(ask('hover', word).contents)
    table.insert(seen, lines[1] .. ' ' .. lines[3]:match('^%S+'))
  end
  for _, symbol in ipairs(vim.lsp.util.symbols_to_items(ask('documentSymbol', 'lib'), 0)) do
    table.insert(seen, symbol.text)
  end

  vim.cmd('%substitute/fliter/filter/ | %substitute/,// | $substitute/$/)/')
  note_diagnostics(0)

  vim.lsp.util.jump_to_location(ask('definition', 'lib!twi')[1], 'utf-16')
  table.insert(seen, vim.fn.expand('%:t') .. ':' .. vim.fn.line('.') .. ' ' .. vim.fn.expand('<cword>'))

  vim.lsp.stop_client(client)
  await('the exit', function() return exit_code end)
  table.insert(seen, 'exit ' .. exit_code)
end

local ok, failure = xpcall(session, debug.traceback)
io.stdout:write(table.concat(seen, '\n'), '\n', ok and '' or failure)
vim.cmd('qall!')
