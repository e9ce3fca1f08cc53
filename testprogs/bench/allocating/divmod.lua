local function divmod(a, b) return (a - a % b) // b, a % b end
local t = 0
for i = 0, 2999999 do
  local q, r = divmod(i, 7)
  t = t + q + r
end
print(t)
