/** The operations on whole names. They cannot be undone, and so are never part of a batch. */
export const WHOLE = `
-- The keys that match a pattern, or without one, those of some declared keys that exist.
local function takeKeys(index)
  local pattern, count = take(2)
  settle()
  if pattern ~= '' then return call('KEYS', pattern) end
  local keys = {}
  for at = index, index + count - 1 do
    if call('EXISTS', KEYS[at]) == 1 then keys[#keys + 1] = KEYS[at] end
  end
  return keys
end

function ops.unlink(index)
  local keys = takeKeys(index)
  for _, key in ipairs(keys) do call('UNLINK', key) end
  return #keys
end

-- Copies each key to its name and a suffix, for a limited time, and gives those that it has copied.
function ops.copy(index)
  local suffix, lifetime = take(2)
  local keys = takeKeys(index)
  for _, key in ipairs(keys) do
    call('COPY', key, key .. suffix)
    call('PEXPIRE', key .. suffix, lifetime)
  end
  return keys
end

-- Takes a suffix off the keys of a restore, unless one of their names has come into use. Given the
-- key that holds the restore's token, it also checks that and removes it.
function ops.publish(index)
  local suffix, tokenKey = take(2)
  local keys, replaced = takeKeys(index), {}
  if tokenKey ~= '' and call('GET', tokenKey) ~= suffix then error('NIF_ENDED', 0) end
  for _, key in ipairs(keys) do
    local stem, part = key:sub(1, -#suffix - 2), key:sub(-#suffix - 1, -#suffix - 1)
    if part == 'r' then replaced[#replaced + 1] = stem end
    local held = part == 'r' and size({r = stem .. 'r', x = stem .. 'x'}) or part == 'q' and call('LLEN', stem .. 'q')
    if held and held > 0 then error('NIF_IN_USE', 0) end
  end
  for _, stem in ipairs(replaced) do call('UNLINK', stem .. 'r', stem .. 's', stem .. 'k', stem .. 'x', stem .. 'f') end
  for _, key in ipairs(keys) do call('RENAME', key, key:sub(1, -#suffix - 1)) end
  if tokenKey ~= '' then call('DEL', tokenKey) end
  return #keys
end

-- Gives what a key holds. If that is as expected, or anything is ('*'), it sets the key or removes it.
function ops.swap(index)
  local expected, new = take(2)
  local old = call('GET', KEYS[index])
  if expected == '*' or expected == old then
    if new == '' then call('DEL', KEYS[index]) else call('SET', KEYS[index], new) end
  end
  return old
end
`;
