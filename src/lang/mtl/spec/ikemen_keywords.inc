// What Ikemen GO adds to MUGEN's keyword types, and its own.
{"AssertType", false,
 "NoBrake NoCrouch NoStand NoJump NoAirJump NoHardcodedKeys NoGetUpFromLieDown NoFastRecoverFromLieDown "
 "NoFallCount NoFallDefenceUp NoTurnTarget NoInput NoPowerBarDisplay AutoGuard AnimFreeze PostRoundInput "
 "NoHitDamage NoGuardDamage NoDizzyPointsDamage NoGuardPointsDamage NoRedLifeDamage NoMakeDust NoGuardKO "
 "NoKOVelocity NoAiLevel NoIntroReset SizePushOnly AnimateHitPause DrawUnder RunFirst RunLast ProjTypeCollision "
 "NoFallHitFlag GlobalNoKO NoFightDisplay NoKODisplay NoRoundDisplay NoWinDisplay RoundNotSkip RoundFreeze"},
{"HelperType", false, "Projectile"},
{"TeamModeType", false, "Tag"},
{"TransType", false, "alpha"},
{"CameraViewType", false, "Fighting Follow Free"},
{"ClsnType", false, "None Clsn1 Clsn2 Size"},
{"InputType", false, "U D L R B F a b c x y z s d w m"},
{"ProjectionType", false, "Orthographic Perspective Perspective2"},
{"SaveDataType", false, "Map Var FVar"},
