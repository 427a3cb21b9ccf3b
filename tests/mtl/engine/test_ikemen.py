"""The controllers and triggers that only Ikemen GO has."""

from arena import Arena, at, attack, enter, hit_vars, of

STILL = enter(6, 900)
NOT_PLAYED = {"LoadFile": ['path = "a"', "savedata = map"], "LoadState": [], "MatchRestart": []}


class Ikemen(Arena):
    for_ikemen = True


class Controllers(Ikemen):
    def test_maps(self):
        self.expect({11: {"Map(a)": 5.5, "Map(b)": 0}}, at(10, "MapSet", 'map = "a"', "value = 2") + at(10, "MapAdd", 'map = "a"', "value = 3.5"))

    def test_a_helper_changes_its_kins_maps(self):
        for kin in ("Parent", "Root", "Team"):
            with self.subTest(kin):
                changes = at(10, f"{kin}MapSet", 'map = "a"', "value = 2", who="1") + at(10, f"{kin}MapAdd", 'map = "a"', "value = 3", who="1")
                self.expect({11: {"Map(a)": 5}}, at(8, "Helper", "stateno = 910"), states="[Statedef 910]\n" + changes)

    def test_a_helper_changes_its_roots_variables(self):
        changes = at(10, "RootVarSet", "var(1) = 4", who="1") + at(10, "RootVarAdd", "var(1) = 3", who="1")
        self.expect({11: {"var(1)": 7}}, at(8, "Helper", "stateno = 910"), states="[Statedef 910]\n" + changes)

    def test_points_need_their_option(self):
        self.expect({11: {"DizzyPoints": 1000}}, at(10, "DizzyPointsSet", "value = 300"))

    def test_points(self):
        self.settings = "[Options]\nDizzy = 1\nGuardBreak = 1\n"
        for meter in ("Dizzy", "Guard"):
            with self.subTest(meter):
                changes = at(10, f"{meter}PointsSet", "value = 300") + at(11, f"{meter}PointsAdd", "value = -50") + at(12, f"{meter}PointsAdd", "value = 9000")
                self.expect({11: {f"{meter}Points": 300}, 12: {f"{meter}Points": 250}, 13: {f"{meter}Points = {meter}PointsMax": 1}}, changes)

    def test_dizzy_and_guard_break(self):
        self.expect({10: {"Dizzy": 0, "GuardBreak": 0}, 11: {"Dizzy": 1, "GuardBreak": 1}}, at(10, "DizzySet", "value = 1") + at(10, "GuardBreakSet", "value = 1"))

    def test_score_add(self):
        self.expect({11: {"Score": 150, "ScoreTotal": 150}}, at(10, "ScoreAdd", "value = 150"))

    def test_assert_command(self):
        self.expect({10: {'Command = "a"': 0}, 11: {'Command = "a"': 1, 'SelfCommand = "a"': 1}}, at(10, "AssertCommand", 'name = "a"', "buffer.time = 3"))

    def test_get_hit_var_set(self):
        change = at(12, "GetHitVarSet", "yvel = -7", "slidetime = 8", "fall = 1", "fall.damage = 9")
        self.expect({13: hit_vars(yvel=-7, slidetime=8, fall=1, fall_damage=9)}, attack(10, "p2stateno = 902"), change)

    def test_height(self):
        above = enter(6, 901) + at(10, "PosAdd", "x = 130", "y = -70") + at("[10, 20]", "ChangeAnim", "value = 400")
        self.expect({20: {"P2Dist x": 10}}, above)
        self.expect({20: {"P2Dist x > 20": 1}}, above + at("[10, 20]", "Height", "value = 0, 30"))

    def test_modify_hit_def(self):
        late = attack(10, "hitflag = D", "damage = 10") + at(12, "ModifyHitDef", "hitflag = M", "damage = 35")
        self.expect({12: {"MoveHit": 0}, 14: {"P2Life": 965}}, late)

    def test_modify_reversal_def(self):
        reversal = attack(8, "reversal.attr = S, SA", controller="ReversalDef") + at(9, "ModifyReversalDef", "reversal.attr = S, NA")
        self.expect({10: {"enemy, ReversalDefAttr = S, NA": 1}, 11: {"MoveReversed": 1}}, attack(10), reversal)

    def test_target_add(self):
        self.expect({10: {"NumTarget": 0}, 11: {"NumTarget": 1}}, at(10, "TargetAdd", "playerid = (enemy, ID)"), enter(6, 902))

    def test_offset(self):
        # It lasts for one tick, in which an attacker acts first.
        self.expect({10: of("enemy", {"Offset x": 3, "Offset y": -4})}, STILL, enter(6, 200) + at(10, "Offset", "x = 3", "y = -4"))

    def test_those_that_are_not_played_are_named(self):
        for controller in NOT_PLAYED:
            with self.subTest(controller):
                self.assertIn(f"kiln does not play {controller},", self.run_kiln(at(10, controller, *NOT_PLAYED[controller])).stderr)

    def test_redirectid(self):
        self.expect({11: {"Life": 1000, "P2Life": 400}}, at(10, "LifeSet", "value = 400", "redirectid = (enemy, ID)"))


class Triggers(Ikemen):
    def test_the_players(self):
        self.expect({10: {
            "PlayerNo": 1, "p2, PlayerNo": 2, "player(2), TeamLeader": 2, "MemberNo": 1, "TeamSize": 1, "NumPlayer": 3, "AiLevelF": 0, "Standby": 0,
            "MotifState(dialogue)": 0, "helper, HelperVar(id)": 7, 'helper, HelperName = "dog"': 1, "LastPlayerID = (helper, ID)": 1, "PlayerIndexExist(2)": 1,
            "PlayerIndexExist(3)": 0, "HelperIndexExist(1)": 1, "HelperIndexExist(2)": 0, "helperindex(1), HelperVar(id)": 7, "playerindex(0), PlayerNo": 1,
            'DisplayName = "p1"': 1, 'GameMode = "quickvs"': 1,
        }}, at(8, "Helper", "id = 7", 'name = "dog"', "stateno = 900"))

    def test_versions_and_sizes(self):
        self.expect({10: {"IkemenVersion": 0.99, "MugenVersion": 1.1, "LocalCoord x": 320, "LocalCoord y": 240, "Const1080p(12)": 2, "GroundLevel": 0}})

    def test_the_stages_edges(self):
        self.expect({10: {"StageFrontEdgeDist - StageBackEdgeDist": 140, "StageFrontEdge - StageBackEdge": 140}})

    def test_states(self):
        wanted = {"SelfStateNoExist(900)": 1, "SelfStateNoExist(899)": 0, "Physics = N": 1, "PrevStateType = S": 1, "PrevMoveType = A": 1, "AirJumpCount": 0}
        self.expect({10: wanted}, enter(6, 200) + enter(8, 901))

    def test_a_custom_state(self):
        custom = "[Statedef 910]\nmovetype = H\n" + at(12, "ChangeAnim2", "value = 300", who="1") + at(12, "VarSet", "var(1) = (stateowner, PlayerNo)", who="1")
        wanted = of("enemy", {"InCustomState": 1, "InCustomAnim": 1, "AnimPlayerNo": 1, "var(1)": 1})
        self.expect({14: {"InCustomState": 0, "InCustomAnim": 0, **wanted}}, attack(10, "p2stateno = 910"), states=custom)

    def test_animations(self):
        frame = {f"AnimElemVar({name})": value for name, value in dict(group=200, image=1, xoffset=3, yoffset=4, time=4, numclsn1=1, numclsn2=1).items()}
        self.expect({8: {"PrevAnim": 0, "AnimLength": 100, **frame}}, enter(6, 200))

    def test_time(self):
        self.expect({10: {"FightTime": 10, "StageTime": 10, "TimeRemaining": -1, "PauseTime": 0}, 12: {"enemy, PauseTime": 4}}, at(10, "Pause", "time = 5", "movetime = 5"))

    def test_attack_and_defence(self):
        self.expect({12: {"Attack": 150, "Defence": 200}}, at(10, "AttackMulSet", "value = 1.5") + at("[10, 12]", "DefenceMulSet", "value = 2"))

    def test_a_combo(self):
        wanted = {"ComboCount": 1, "enemy, ReceivedHits": 1, "enemy, ReceivedDamage": 30, "JugglePoints((enemy, ID))": 15, "enemy, GetHitVar(playerid) = ID": 1}
        self.expect({13: {**wanted, **hit_vars(playerno=1, zvel=0, xaccel=0, zaccel=0, down_recovertime=60)}}, attack(10, "damage = 30"))

    def test_hit_def_var(self):
        wanted = {"HitDefVar(hitdamage)": 30, "HitDefVar(guarddamage)": 4, "HitDefVar(hitflag) = D": 1, "HitDefVar(guardflag) = L": 1, "HitDefVar(guardflag) = H": 0}
        self.expect({11: wanted}, attack(10, "damage = 30, 4", "hitflag = D", "guardflag = L"))

    def test_the_mugen_version_of_a_character_for_mugen(self):
        self.for_ikemen = False
        self.expect({10: {"MugenVersion": 1, "IkemenVersion": 0}})

    def test_a_new_explod_or_projectile_counts_itself(self):
        made = at(10, "Explod", "anim = 300", "id = 4", "removetime = 20 * NumExplod(4)") + at(10, "Projectile", "projanim = 300", "projhits = 3 * NumProj")
        self.expect({11: {"ExplodVar(4, 0, removetime)": 20, "ProjVar(-1, 0, projhits)": 3}}, made)

    def test_constants_of_the_stage_and_options_of_the_game(self):
        self.settings = "[Options]\nLife = 50\n"
        self.expect({10: {"GameOption(Options.Life)": 50, "Life": 500, "StageConst(nonesuch)": 0, "Const(Super.TargetDefenceMul)": 1.5}})
