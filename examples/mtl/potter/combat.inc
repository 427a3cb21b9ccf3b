[Define Trigger]
name = min
type = int
value = ifelse(a < b, a, b)

[Define Parameters]
a = int
b = int

[Define Template]
name = Strike

[Define Parameters]
hurt = int

[State hit]
type = HitDef
trigger1 = Time = 3
attr = S, NA
damage = hurt, hurt / 10
