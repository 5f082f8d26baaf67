/** The reads that look at keys one by one, in bounded steps. */
export const WALKS = `
local function admits(q, record)
  if not live(record) then return false end
  local score = parse(record)
  if q.filter == '2' then return not score end
  if q.filter ~= '1' then return true end
  return score and (q.scores == '' or not (above(q.scores, score) or above(score, q.scores:sub(17))))
end

-- Looks at keys one by one, and gives the members of a query with their records. If stop says so
-- before the end, it also gives the member to go on from.
local function walk(c, q, stop)
  local byScore, found, records, skipped, bytes = q.filter == '0', {}, {}, 0, 0
  if q.limit == 0 or (q.filter == '2' and call('HLEN', c.r) == call('ZCARD', c.s)) then
    return found, records, false
  end
  while true do
    local some = byBounds(byScore and c.s or c.k, q, 256)
    for _, member in ipairs(some) do
      local record = call('HGET', c.r, byScore and member:sub(17) or member)
      local wanted = admits(q, record)
      if wanted and q.offset == 0 then
        found[#found + 1], records[#found + 1], bytes = member, q.withRecords and record, bytes + #record
      else
        skipped, q.offset = skipped + 1, q.offset - (wanted and 1 or 0)
      end
      if #found == q.limit or stop(#found, skipped, bytes) then return found, records, member end
    end
    if #some < 256 then return found, records, false end
    q[q.reverse and 'high' or 'low'] = '(' .. some[256]
  end
end

-- Keys by key. If it has had to skip many, the caller goes on with what is left of the offset.
function ops.scan(index)
  local q, c = takeQuery(), typed(index)
  if q.scores == '' and call('ZCARD', c.k) == call('ZCARD', c.s) then
    return {members(c, c.k, q), false, 0}
  end
  local found, _, last = walk(c, q, function(_, skipped) return skipped >= CHUNK end)
  return {found, last, q.offset}
end

function ops.step(index)
  local q, c = takeQuery(), typed(index)
  q.withRecords = true
  return {walk(c, q, function(found, skipped, bytes) return found + skipped >= 256 or bytes > 1048576 end)}
end
`;
