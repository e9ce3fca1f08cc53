local function make(n, v)
  local a = {}
  for _ = 1, n do a[#a + 1] = v end
  return a
end
local function max(x, y) if x > y then return x else return y end end
local n = 1800
local a, b = make(n, 0), make(n, 0)
for i = 0, n - 1 do
  a[i + 1] = i * 7 % 11
  b[i + 1] = i * 5 % 13
end
local prev = make(n + 1, 0)
for i = 1, n do
  local row = make(n + 1, 0)
  for j = 1, n do
    if a[i] == b[j] then row[j + 1] = prev[j] + 1 else row[j + 1] = max(prev[j + 1], row[j]) end
  end
  prev = row
end
print(prev[n + 1])
