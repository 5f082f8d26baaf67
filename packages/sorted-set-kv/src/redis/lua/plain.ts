/** The commonest calls, which have little to work out. */
export const PLAIN = `
function ops.get(index)
  local count = tonumber((take(1)))
  cursor = cursor + count
  local c, records = typed(index), {}
  for at = 1, count do records[at] = live(call('HGET', c.r, ARGV[cursor - count + at - 1])) end
  return records
end

-- A key and its new record.
function ops.put(index)
  local key, record = take(2)
  local c = typed(index)
  replace(c, key, call('HGET', c.r, key), record)
  return true
end

-- -1 for a key with no expiry.
function ops.ttl(index)
  local record = live(call('HGET', collection(index).r, (take(1))))
  local _, expiry = parse(record)
  return record and (expiry and expiry - now() or -1)
end
`;
