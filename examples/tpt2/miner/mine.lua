-- A model of the mine. Each of its 12 tabs has 3 layers of 4 by 4 tiles.
local mine = { dug = 0, wasted = 0, layersLeft = 12 * 2 }

local tabs = {}
for number = 1, 12 do tabs[number] = { spareLayers = 2, holes = {} } end
local current = tabs[1]

function mine.isopen(building) return building == "mine" end

function mine.tab(number) current = tabs[number] end

function mine.dig(x, y)
    local tile = 4 * y + x
    if current.holes[tile] then
        mine.wasted = mine.wasted + 1
    else
        mine.dug = mine.dug + 1
    end
    current.holes[tile] = true
end

function mine.hasLayers() return current.spareLayers > 0 end

function mine.newlayer()
    if current.spareLayers == 0 then return end
    current.spareLayers = current.spareLayers - 1
    current.holes = {}
    mine.layersLeft = mine.layersLeft - 1
end

return mine
