// Each row is a keyword type: its name, and the fields of its `KeywordSpec`. MTL's `typeindex` depends on this order.
KEYWORDS(StateType, .mugen = "S C A L U", .initials = "SCALU")
KEYWORDS(MoveType, .mugen = "A I H U", .initials = "IAHU")
KEYWORDS(PhysicsType, .mugen = "S C A N U", .initials = "SCANU")
KEYWORDS(HitType, .mugen = "S C A", .combines = true)
KEYWORDS(HitAttr, .mugen = "N S H A T P", .combines = true)
KEYWORDS(TransType, .mugen = "add add1 addalpha sub none default subalpha", .ikemen = "alpha",
    .refusedByIkemen = "subalpha")
KEYWORDS(AssertType,
    .mugen = "Intro Invisible RoundNotOver NoBarDisplay NoBG NoFG NoStandGuard NoCrouchGuard NoAirGuard NoAutoTurn "
        "NoJuggleCheck NoKOSnd NoKOSlow NoKO NoShadow GlobalNoShadow NoMusic NoWalk TimerFreeze Unguardable",
    .ikemen = "NoBrake NoCrouch NoStand NoJump NoAirJump NoHardcodedKeys NoGetUpFromLieDown NoFastRecoverFromLieDown "
        "NoFallCount NoFallDefenceUp NoTurnTarget NoInput NoPowerBarDisplay AutoGuard AnimFreeze PostRoundInput "
        "NoHitDamage NoGuardDamage NoDizzyPointsDamage NoGuardPointsDamage NoRedLifeDamage NoMakeDust NoGuardKO "
        "NoKOVelocity NoAiLevel NoIntroReset SizePushOnly AnimateHitPause DrawUnder RunFirst RunLast "
        "ProjTypeCollision NoFallHitFlag GlobalNoKO NoTimeDisplay "
        "RoundNotSkip RoundFreeze "
        "CameraFreeze NoAiButtonJam NoAiCheat NoComboDisplay NoCornerPush NoDestroySelf NoFaceDisplay NoFaceP2 "
        "NoGuardBarDisplay NoKOFall NoLifeBarAction NoLifeBarDisplay NoNameDisplay NoScore NoStunBarDisplay "
        "NoWinIconDisplay SkipFightDisplay SkipKODisplay SkipRoundDisplay SkipWinDisplay")
KEYWORDS(BindType, .mugen = "Foot Mid Head", .initials = "FMH")
KEYWORDS(PosType, .mugen = "P1 P2 Front Back Left Right None", .initials = "P FBLRN")
KEYWORDS(SpaceType, .mugen = "Screen Stage", .takesAnyWord = true)
KEYWORDS(WaveType, .mugen = "Sine Square SineSquare Off")
KEYWORDS(HelperType, .mugen = "Normal Player Proj", .ikemen = "Projectile", .refusedByIkemen = "Proj")
KEYWORDS(HitFlag, .mugen = "H L A M F D + - P", .combines = true)
KEYWORDS(GuardFlag, .mugen = "H L A M F D + -", .ikemen = "P", .combines = true)
KEYWORDS(TeamType, .mugen = "E B F", .initials = "EBF")
KEYWORDS(HitAnimType, .mugen = "Light Medium Hard Back Up DiagUp Med Heavy", .initials = "LMHBUD")
KEYWORDS(AttackType, .mugen = "High Low Trip None", .initials = "NHLT")
KEYWORDS(PriorityType, .mugen = "Hit Miss Dodge", .initials = "HMD")
KEYWORDS(HitVarIntType,
    .mugen = "type animtype airtype groundtype damage hitcount fallcount hitshaketime hittime slidetime ctrltime "
        "recovertime chainid fall.damage fall.recovertime fall.envshake.time fall.envshake.ampl hitid fall.time")
KEYWORDS(HitVarFloatType,
    .mugen = "xveladd yveladd xoff yoff xvel yvel yaccel fall.xvel fall.yvel fall.envshake.freq fall.envshake.phase "
        "zoff")
KEYWORDS(HitVarBoolType, .mugen = "guarded isbound fall fall.recover fall.kill")
KEYWORDS(ConstIntType,
    .mugen = "data.life data.power data.attack data.defence data.liedown.time data.airjuggle data.sparkno "
        "data.guard.sparkno data.IntPersistIndex data.FloatPersistIndex size.ground.back size.ground.front "
        "size.air.back size.air.front size.height size.attack.dist size.proj.attack.dist size.head.pos.x "
        "size.head.pos.y size.mid.pos.x size.mid.pos.y size.shadowoffset size.draw.offset.x size.draw.offset.y "
        "movement.airjump.num movement.airjump.height size.z.width size.attack.z.width.back "
        "size.attack.z.width.front")
KEYWORDS(ConstFloatType,
    .mugen = "data.fall.defence_mul size.xscale size.yscale velocity.walk.fwd.x velocity.walk.back.x "
        "velocity.run.fwd.x velocity.run.fwd.y velocity.run.back.x velocity.run.back.y velocity.jump.y "
        "velocity.jump.neu.x velocity.jump.back.x velocity.jump.fwd.x velocity.runjump.back.x "
        "velocity.runjump.fwd.x velocity.airjump.y velocity.airjump.neu.x velocity.airjump.back.x "
        "velocity.airjump.fwd.x velocity.air.gethit.groundrecover.x velocity.air.gethit.groundrecover.y "
        "velocity.air.gethit.airrecover.mul.x velocity.air.gethit.airrecover.mul.y "
        "velocity.air.gethit.airrecover.add.x velocity.air.gethit.airrecover.add.y "
        "velocity.air.gethit.airrecover.back velocity.air.gethit.airrecover.fwd velocity.air.gethit.airrecover.up"
        " velocity.air.gethit.airrecover.down movement.yaccel movement.stand.friction movement.crouch.friction "
        "movement.stand.friction.threshold movement.crouch.friction.threshold movement.jump.changeanim.threshold "
        "movement.air.gethit.groundlevel movement.air.gethit.groundrecover.ground.threshold "
        "movement.air.gethit.groundrecover.groundlevel movement.air.gethit.airrecover.threshold "
        "movement.air.gethit.airrecover.yaccel movement.air.gethit.trip.groundlevel movement.down.bounce.offset.x"
        " movement.down.bounce.offset.y movement.down.bounce.yaccel movement.down.bounce.groundlevel "
        "movement.down.friction.threshold velocity.runjump.back.y velocity.runjump.fwd.y velocity.runjump.y "
        "velocity.jump.neu.y velocity.airjump.neu.y velocity.run.up.x velocity.run.down.x")
KEYWORDS(ConstBoolType, .mugen = "data.KO.echo size.proj.doscale")
KEYWORDS(StageVarType, .mugen = "info.author info.displayname info.name")
KEYWORDS(TeamModeType, .mugen = "Single Simul Turns", .ikemen = "Tag")
KEYWORDS(CameraViewType, .ikemen = "Fighting Follow Free")
KEYWORDS(ClsnType, .ikemen = "None Clsn1 Clsn2 Size")
KEYWORDS(InputType, .ikemen = "U D L R B F a b c x y z s d w m N None")
KEYWORDS(ProjectionType, .ikemen = "Orthographic Perspective Perspective2", .takesAnyWord = true)
KEYWORDS(SaveDataType, .ikemen = "Map Var FVar")
