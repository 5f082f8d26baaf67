/** A removal of more keys than this leaves a part of its work to the sweeper. */
export const LONG_REMOVAL = 4000;

/** The writes of ranges, and their guard. */
export const REMOVALS = `
local function putBack(c, keys, records)
  for at, key in ipairs(keys) do replace(c, key, false, records[at]) end
end

-- Removes the keys of a query with few commands, and the expired keys that lie between them.
local function removeRange(c, q)
  local gone = expired(c, c.s)
  local first, count = window(c.s, gone, q)
  if count == 0 then return 0 end
  local from, to = rankInIndex(gone, first), rankInIndex(gone, first + count - 1)
  if not undo then swept = swept + to - from + 1 - count end
  if not undo and to - from + 1 == call('HLEN', c.r) then
    call('UNLINK', c.r, c.s, c.k, c.x)
    c.changed = true
    return count
  end
  for start = from, to, CHUNK do
    local keys = call('ZRANGE', c.s, from, from + math.min(to - start, CHUNK - 1))
    if undo then
      note(putBack, c, keys, recordsOf(c, keys))
    else
      for at = 1, #keys do keys[at] = keys[at]:sub(17) end
    end
    discard(c, keys, count > ${LONG_REMOVAL})
    call('ZREMRANGEBYRANK', c.s, from, from + #keys - 1)
  end
  return count
end

function ops.removeRange(index)
  local q = takeQuery()
  return removeRange(typed(index), q)
end

function ops.sweepRange(index)
  local q, floatHigh, c = takeQuery(), take(1), collection(index)
  if isFloat(c) then q.high = floatHigh end
  return removeRange(c, q)
end

function ops.popRange(index)
  local q, ceiling, c = takeQuery(), take(1), typed(index)
  local found = members(c, c.s, q)
  local highest = found[q.reverse and 1 or #found]
  if highest and above(highest, ceiling) then error('NIF_SCORE ' .. highest:sub(1, 16), 0) end
  local records = recordsOf(c, found)
  if #found == 1 then replace(c, found[1], records[1], false) else removeRange(c, q) end
  return {found, records}
end

function ops.claim(index)
  local q, score, c = takeQuery(), take(1), typed(index)
  local member = members(c, c.s, q)[1]
  if not member then return {{}, {}} end
  local key = member:sub(17)
  local old, _, _, expiry, value = lookUp(c, key)
  local new = build(score, expiry, value)
  replace(c, key, old, new)
  return {{key}, {new}}
end

function ops.guardCount(index)
  local q, least, most = takeQuery(), take(2)
  local count = countOf(typed(index), q)
  return demand(count >= tonumber(least) and (most == '-1' or count <= tonumber(most)))
end
`;
