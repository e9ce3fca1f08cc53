local n = 700
local seen, q, head, tail = {[0] = 0}, {0}, 1, 1
while head <= tail do
  local v = q[head]
  q[head] = nil
  head = head + 1
  local d = seen[v]
  local x = v // n
  local y = v - x * n
  if x + 1 < n and not seen[v + n] then
    seen[v + n] = d + 1
    tail = tail + 1
    q[tail] = v + n
  end
  if y + 1 < n and not seen[v + 1] then
    seen[v + 1] = d + 1
    tail = tail + 1
    q[tail] = v + 1
  end
end
print(seen[n * n - 1])
