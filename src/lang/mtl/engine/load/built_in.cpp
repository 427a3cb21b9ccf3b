#include "lang/mtl/engine/load/built_in.h"

#include "support/format.h"

#include <initializer_list>

namespace kiln::mtl::engine {

std::string_view commonStateSource() {
    return
#include <common.mtl.inc>
        ;
}

std::string_view dummyDefinition() {
    return R"text([Info]
name = "Dummy"
author = "kiln"
mugenversion = 1.1

[Velocity]
walk.fwd = 2.5
walk.back = -2
jump.neu = 0, -8
jump.fwd = 2.5
jump.back = -2.5

[Movement]
air.gethit.groundlevel = 25

[Command]
name = "holdfwd"
command = /$F

[Command]
name = "holdback"
command = /$B

[Command]
name = "holdup"
command = /$U

[Command]
name = "holddown"
command = /$D

[Command]
name = "recovery"
command = x+y

[Command]
name = "d"
command = d

[Command]
name = "w"
command = w

[Statedef -1]

[State -1]
type = ChangeState
trigger1 = Ctrl && StateType = S && (Command = "d" || Command = "w")
value = 200

[Statedef 200]
movetype = A
physics = S
velset = 0, 0
anim = 200
ctrl = 0

[State 200]
type = HitDef
trigger1 = Time = 0
attr = S, NA
damage = 10
guardflag = MA
pausetime = 8, 8
ground.hittime = 20
ground.slidetime = 15
ground.velocity = -3, ifelse(Command = "w", -8, 0)
air.velocity = -3, -4
fall = Command = "w"

[State 200]
type = ChangeState
trigger1 = AnimTime = 0
value = 0
ctrl = 1
)text";
}

std::string dummyAnimations() {
    constexpr int endless = -1;
    std::string air;
    const auto add = [&](std::string_view box, int ticks, std::initializer_list<int> numbers) {
        for (const int number : numbers)
            air += formatted("[Begin Action {}]\nClsn2: 1\nClsn2[0] = {}\n0,0, 0,0, {}\n", number, box, ticks);
    };
    constexpr std::string_view upright = "-15,-90, 16,0";
    constexpr std::string_view low = "-15,-55, 18,0";
    constexpr std::string_view flat = "-45,-20, 35,0";
    add(upright, endless, {0, 20, 21, 41, 42, 43, 130, 132, 150, 152, 170, 5040, 5200, 5210});
    add(upright, 4, {5, 12, 40, 47, 120, 122, 140, 142});
    add(upright, 8, {5000, 5001, 5002, 5005, 5006, 5007, 5010, 5011, 5012, 5015, 5016, 5017});
    add(low, endless, {11, 131, 151, 5050, 5070});
    add(low, 4, {6, 10, 121, 141});
    add(low, 8, {5020, 5021, 5022, 5025, 5026, 5027, 5090});
    // It falls, bounces and gets up as fast as Kung Fu Man, whom authors measure by.
    add(upright, 5, {5030});
    add(upright, 11, {5035});
    add(low, 14, {5120});
    add(flat, 3, {5080, 5100, 5170});
    add(flat, endless, {5110, 5160});
    air += "[Begin Action 200]\nClsn2Default: 1\nClsn2[0] = -15,-90, 16,0\n0,0, 0,0, 8\n"
           "Clsn1: 1\nClsn1[0] = 0,-80, 70,-10\n0,0, 0,0, 4\n0,0, 0,0, 30\n";
    return air;
}

} // namespace kiln::mtl::engine
