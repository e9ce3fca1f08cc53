local V = {}
V.__index = V
local function new(x, y) return setmetatable({x = x, y = y}, V) end
function V:plus(o) return new(self.x + o.x, self.y + o.y) end
local d, p = new(1, 2), new(0, 0)
for _ = 1, 1500000 do p = p:plus(d) end
print(p.y)
