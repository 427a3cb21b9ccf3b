// The engine's keyword types: name, whether its letters combine, members.
{"StateType", false, "S C A L U"},
{"MoveType", false, "A I H U"},
{"PhysicsType", false, "S C A N U"},
{"HitType", true, "S C A"},
{"HitAttr", true, "N S H A T P"},
{"TransType", false, "add add1 addalpha sub none default subalpha"},
{"AssertType", false,
 "Intro Invisible RoundNotOver NoBarDisplay NoBG NoFG NoStandGuard NoCrouchGuard NoAirGuard NoAutoTurn "
 "NoJuggleCheck NoKOSnd NoKOSlow NoKO NoShadow GlobalNoShadow NoMusic NoWalk TimerFreeze Unguardable"},
{"BindType", false, "Foot Mid Head"},
{"PosType", false, "P1 P2 Front Back Left Right None"},
{"SpaceType", false, "Screen Stage"},
{"WaveType", false, "Sine Square SineSquare Off"},
{"HelperType", false, "Normal Player Proj"},
{"HitFlag", true, "H L A M F D + - P"},
{"GuardFlag", true, "H L A M F D + -"},
{"TeamType", false, "E B F"},
{"HitAnimType", false, "Light Medium Hard Back Up DiagUp Med Heavy"},
{"AttackType", false, "High Low Trip None"},
{"PriorityType", false, "Hit Miss Dodge"},
{"HitVarIntType", false,
 "type animtype airtype groundtype damage hitcount fallcount hitshaketime hittime slidetime ctrltime "
 "recovertime chainid fall.damage fall.recovertime fall.envshake.time fall.envshake.ampl hitid fall.time"},
{"HitVarFloatType", false,
 "xveladd yveladd xoff yoff xvel yvel yaccel fall.xvel fall.yvel fall.envshake.freq fall.envshake.phase "
 "zoff"},
{"HitVarBoolType", false, "guarded isbound fall fall.recover fall.kill"},
{"ConstIntType", false,
 "data.life data.power data.attack data.defence data.liedown.time data.airjuggle data.sparkno "
 "data.guard.sparkno data.IntPersistIndex data.FloatPersistIndex size.ground.back size.ground.front "
 "size.air.back size.air.front size.height size.attack.dist size.proj.attack.dist size.head.pos.x "
 "size.head.pos.y size.mid.pos.x size.mid.pos.y size.shadowoffset size.draw.offset.x size.draw.offset.y "
 "movement.airjump.num movement.airjump.height size.z.width size.attack.z.width.back "
 "size.attack.z.width.front"},
{"ConstFloatType", false,
 "data.fall.defence_mul size.xscale size.yscale velocity.walk.fwd.x velocity.walk.back.x velocity.run.fwd.x"
 " velocity.run.fwd.y velocity.run.back.x velocity.run.back.y velocity.jump.y velocity.jump.neu.x "
 "velocity.jump.back.x velocity.jump.fwd.x velocity.runjump.back.x velocity.runjump.fwd.x "
 "velocity.airjump.y velocity.airjump.neu.x velocity.airjump.back.x velocity.airjump.fwd.x "
 "velocity.air.gethit.groundrecover.x velocity.air.gethit.groundrecover.y "
 "velocity.air.gethit.airrecover.mul.x velocity.air.gethit.airrecover.mul.y "
 "velocity.air.gethit.airrecover.add.x velocity.air.gethit.airrecover.add.y "
 "velocity.air.gethit.airrecover.back velocity.air.gethit.airrecover.fwd velocity.air.gethit.airrecover.up "
 "velocity.air.gethit.airrecover.down movement.yaccel movement.stand.friction movement.crouch.friction "
 "movement.stand.friction.threshold movement.crouch.friction.threshold movement.jump.changeanim.threshold "
 "movement.air.gethit.groundlevel movement.air.gethit.groundrecover.ground.threshold "
 "movement.air.gethit.groundrecover.groundlevel movement.air.gethit.airrecover.threshold "
 "movement.air.gethit.airrecover.yaccel movement.air.gethit.trip.groundlevel movement.down.bounce.offset.x "
 "movement.down.bounce.offset.y movement.down.bounce.yaccel movement.down.bounce.groundlevel "
 "movement.down.friction.threshold velocity.runjump.back.y velocity.runjump.fwd.y velocity.runjump.y "
 "velocity.jump.neu.y velocity.airjump.neu.y velocity.run.up.x velocity.run.down.x"},
{"ConstBoolType", false, "data.KO.echo size.proj.doscale"},
{"StageVarType", false, "info.author info.displayname info.name"},
{"TeamModeType", false, "Single Simul Turns"},
