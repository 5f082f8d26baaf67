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

-- Of some members of an index: how many there are, how many lack a record, and how many disagree with it.
function ops.audit(index)
  local c, part, start, count = collection(index), take(3)
  local some, missing = call('ZRANGE', c[part], start, start + count - 1), 0
  if part == 'k' and call('EXISTS', c.g) == 1 then some = {} end
  local spare = call('ZCARD', c.k) - call('HLEN', c.r)
  local wrong = spare >= 0 and spare <= call('LLEN', c.g) and 0 or 1
  for _, member in ipairs(some) do
    local key = part == 's' and member:sub(17) or member
    local record = call('HGET', c.r, key)
    local score, expiry = parse(record and record:find('^[1-7]') and record)
    if not record then
      missing = missing + 1
    elseif (part == 's' and score ~= member:sub(1, 16)) or (score and not call('ZSCORE', c.s, score .. key))
      or tonumber(expiry or -1) ~= tonumber(call('ZSCORE', c.x, key) or -1) then
      wrong = wrong + 1
    end
  end
  return {#some, missing, wrong}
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
