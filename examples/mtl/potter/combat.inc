[Define Trigger]
name = min
type = int
value = ifelse(a < b, a, b)

[Define Parameters]
a = int
b = int

; A blow that is live from the animation's second picture.
[Define Template]
name = Strike

[Define Parameters]
hurt = int

[State hit]
type = HitDef
trigger1 = AnimElem = 2
attr = S, NA
damage = hurt, hurt / 10
guardflag = MA
pausetime = 8, 8
ground.hittime = 14
ground.slidetime = 8
ground.velocity = -4
air.velocity = -2, -3
