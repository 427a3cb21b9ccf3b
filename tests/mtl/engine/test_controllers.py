"""What each of MUGEN's controllers does. The values follow from Elecbyte's manual, and from Ikemen GO's rules where it is silent."""

from arena import Arena, airborne, at, attack, enter, hit_vars, of

STILL = enter(6, 900)
HELPER = at(8, "Helper", "id = 7", "stateno = 900", "pos = 30, -10")


class States(Arena):
    def test_change_state(self):
        self.expect({11: {"StateNo": 901, "PrevStateNo": 0, "Time": 1, "StateTime": 1, "StateType = A": 1, "Ctrl": 0}}, enter(10, 901))

    def test_self_state_leaves_a_custom_state(self):
        custom = "[Statedef 910]\n[State 910]\ntype = SelfState\ntrigger1 = GameTime = 14\nvalue = 901\n"
        self.expect({13: {"P2StateNo": 910}, 16: {"P2StateNo": 901}}, attack(10, "p2stateno = 910"), states=custom)

    def test_ctrl_set(self):
        self.expect({10: {"Ctrl": 0}, 11: {"Ctrl": 1}}, STILL + at(10, "CtrlSet", "value = 1"))

    def test_state_type_set(self):
        self.expect({11: {"StateType = C": 1, "MoveType = A": 1}}, STILL + at(10, "StateTypeSet", "statetype = C", "movetype = A"))

    def test_change_anim(self):
        self.expect({11: {"Anim": 200, "AnimElemNo(0)": 2, "AnimElemTime(2)": 1}}, STILL + at(10, "ChangeAnim", "value = 200", "elem = 2"))

    def test_change_anim_2(self):
        custom = "[Statedef 910]\n[State 910]\ntype = ChangeAnim2\ntrigger1 = 1\nvalue = 300\n"
        self.expect({13: {"enemy, Anim": 300}}, attack(10, "p2stateno = 910"), states=custom)

    def test_assert_special(self):
        walk = "5 p1 F\n"
        self.expect({6: {"StateNo": 20}}, keys=walk)
        self.expect({6: {"StateNo": 0}}, at("[4, 5]", "AssertSpecial", "flag = NoWalk"), keys=walk)

    def test_pause_stops_the_other_player(self):
        self.expect({12: {"enemy, Time": 5}, 14: {"enemy, Time": 5}, 18: {"enemy, Time": 7}}, at(10, "Pause", "time = 5", "movetime = 5"), STILL)

    def test_super_pause_also_takes_power(self):
        pausing = at(8, "PowerSet", "value = 1500") + at(10, "SuperPause", "time = 5", "movetime = 5", "poweradd = -1000")
        self.expect({12: {"enemy, Time": 5, "Power": 500}, 14: {"enemy, Time": 5}}, pausing, STILL)


class Movement(Arena):
    def test_pos_set_and_pos_add(self):
        moves = at(10, "PosSet", "x = -20", "y = -30") + at(11, "PosAdd", "x = 5", "y = -1")
        self.expect({11: {"P2Dist x": 90, "Pos y": -30}, 12: {"P2Dist x": 85, "Pos y": -31}}, STILL + moves)

    def test_velocities(self):
        speeds = at(10, "VelSet", "x = 2", "y = -4") + at(11, "VelAdd", "x = 1", "y = 2") + at(12, "VelMul", "x = 0.5", "y = 3")
        wanted = {11: {"Vel x": 2, "Vel y": -4, "Pos y": -4}, 12: {"Vel x": 3, "Vel y": -2}, 13: {"Vel x": 1.5, "Vel y": -6, "Pos y": -12}}
        self.expect(wanted, STILL + speeds)

    def test_pos_freeze(self):
        self.expect({12: {"Pos y": -4, "Vel y": -4}}, STILL + at(10, "VelSet", "y = -4") + at(11, "PosFreeze"))

    def test_gravity(self):
        self.expect({11: {"Vel y": 0.5}}, airborne(6) + at(10, "Gravity"))

    def test_turn(self):
        self.expect({10: {"Facing": 1}, 11: {"Facing": -1, "P2Dist x": -140}}, STILL + at(10, "Turn"))

    def test_width(self):
        self.expect({10: {"P2BodyDist x": 108}, 11: {"P2BodyDist x": 88}}, STILL, STILL + at("[10, 11]", "Width", "player = 20, 0"))

    def test_player_push(self):
        overlap = STILL + at(10, "PosAdd", "x = 130")
        self.expect({20: {"P2Dist x > 20": 1}}, overlap)
        self.expect({20: {"P2Dist x": 10}}, overlap + at("[10, 20]", "PlayerPush", "value = 0"))

    def test_screen_bound(self):
        away = STILL + at(10, "PosAdd", "x = -300")
        self.expect({11: {"BackEdgeDist >= 0": 1}}, away)
        self.expect({11: {"P2Dist x": 440}}, away + at(10, "ScreenBound", "value = 0"))


class Meters(Arena):
    def test_life(self):
        changes = at(10, "LifeSet", "value = 300") + at(11, "LifeAdd", "value = -50") + at(12, "LifeAdd", "value = -900", "kill = 0")
        self.expect({11: {"Life": 300}, 12: {"Life": 250}, 13: {"Life": 1, "Alive": 1, "LifeMax": 1000}}, changes)

    def test_power(self):
        changes = at(10, "PowerSet", "value = 300") + at(11, "PowerAdd", "value = -50") + at(12, "PowerAdd", "value = 9000")
        self.expect({11: {"Power": 300}, 12: {"Power": 250}, 13: {"Power": 3000, "PowerMax": 3000}}, changes)

    def test_attack_mul_set(self):
        self.expect({12: {"P2Life": 850}}, at(8, "AttackMulSet", "value = 1.5") + attack(10, "damage = 100"))

    def test_defence_mul_set_starts_with_a_combos_second_hit(self):
        hits = attack(10, "damage = 100") + at(14, "HitDef", "attr = S, NA", "damage = 100")
        self.expect({12: {"P2Life": 900}, 16: {"P2Life": 850}}, hits, at("[8, 16]", "DefenceMulSet", "value = 0.5"))


class Variables(Arena):
    def test_set_and_add(self):
        changes = at(10, "VarSet", "v = 3", "value = 7") + at(10, "VarAdd", "var(3) = 2") + at(10, "VarSet", "sysfvar(1) = 0.5") + at(10, "VarSet", "sysvar(4) = 6")
        self.expect({11: {"var(3)": 9, "sysfvar(1)": 0.5, "sysvar(4)": 6}}, changes)

    def test_var_range_set(self):
        self.expect({11: {"var(1)": 0, "var(2)": 5, "var(4)": 5, "var(5)": 0}}, at(10, "VarRangeSet", "value = 5", "first = 2", "last = 4"))

    def test_var_random(self):
        self.expect({11: {"var(1) = [40, 42]": 1}}, at(10, "VarRandom", "v = 1", "range = 40, 42"))

    def test_a_helper_changes_its_parents(self):
        helper = "[Statedef 910]\n" + at(10, "ParentVarSet", "var(1) = 4", who="1") + at(10, "ParentVarAdd", "var(1) = 3", who="1")
        self.expect({11: {"var(1)": 7, "helper, var(1)": 0}}, at(8, "Helper", "stateno = 910"), states=helper)


class Targets(Arena):
    HELD = attack(10, "p2stateno = 902", "id = 5")

    def test_target_bind(self):
        self.expect({14: {"P2Dist x": 50, "P2Dist y": -20, **hit_vars(isbound=1)}}, self.HELD + at(12, "TargetBind", "time = 9", "pos = 50, -20"))

    def test_bind_to_target(self):
        self.expect({13: {"P2Dist x": 45, "P2Dist y": 100}}, self.HELD + at(12, "BindToTarget", "pos = 50, -10, Head"))

    def test_target_facing(self):
        self.expect({12: {"enemy, Facing": -1}, 13: {"enemy, Facing": 1}}, self.HELD + at(12, "TargetFacing", "value = 1"))

    def test_target_state_goes_by_the_id(self):
        self.expect({13: {"P2StateNo": 902}, 14: {"P2StateNo": 901}}, self.HELD + at(12, "TargetState", "value = 901", "id = 6") + at(13, "TargetState", "value = 901", "id = 5"))

    def test_target_life_and_power(self):
        self.expect({14: {"P2Life": 930, "enemy, Power": 80}}, self.HELD + at(12, "TargetLifeAdd", "value = -70") + at(12, "TargetPowerAdd", "value = 80"))

    def test_target_velocity(self):
        speeds = at(12, "TargetVelSet", "x = 1", "y = -2") + at(12, "TargetVelAdd", "x = 2", "y = -1")
        self.expect({13: of("target", {"Vel x": 3, "Vel y": -3})}, self.HELD + speeds)

    def test_target_drop(self):
        drops = at(12, "TargetDrop", "excludeid = 5") + at(13, "TargetDrop")
        self.expect({13: {"NumTarget": 1, "NumTarget(5)": 1, "NumTarget(6)": 0}, 14: {"NumTarget": 0}}, self.HELD + drops)


class Defence(Arena):
    def test_hit_by(self):
        self.expect({11: {"MoveHit": 0}}, attack(10), at(9, "HitBy", "value = SCA, NT", "time = 9"))
        self.expect({11: {"MoveHit": 1}}, attack(10), at(9, "HitBy", "value = SCA, NA", "time = 9"))

    def test_not_hit_by_ends(self):
        self.expect({12: {"MoveHit": 0}, 13: {"MoveHit": 1}}, attack(10), at(9, "NotHitBy", "value = SCA", "time = 3"))

    def test_hit_override(self):
        self.expect({12: {"P2StateNo": 901}}, attack(10), at(9, "HitOverride", "attr = SCA, NA", "stateno = 901", "time = 9"))

    def test_reversal_def(self):
        reversal = attack(9, "reversal.attr = S, NA", "p1stateno = 901", "p2stateno = 902", controller="ReversalDef")
        self.expect({12: {"StateNo": 902, "Life": 1000, "P2StateNo": 901, "enemy, NumTarget": 1}}, attack(10, "damage = 50"), reversal)

    def test_a_reversal_is_told_to_the_attacker(self):
        self.expect({11: {"MoveReversed": 1, "MoveHit": 0}}, attack(10), attack(9, "reversal.attr = S, NA", controller="ReversalDef"))

    def test_a_reversal_lets_other_attacks_through(self):
        self.expect({11: {"MoveReversed": 0, "MoveHit": 1}}, attack(10), attack(9, "reversal.attr = S, SA", controller="ReversalDef"))

    def test_hit_vel_set(self):
        self.expect({13: of("enemy", {"Vel x": -3, "Vel y": 0})}, attack(10, "ground.velocity = -3, -5", "p2stateno = 902"), at(12, "HitVelSet", "x = 1"))

    def test_hit_fall_set_and_hit_fall_vel(self):
        falling = at(12, "HitFallSet", "value = 1", "xvel = -2", "yvel = -6") + at(12, "HitFallVel")
        self.expect({12: {"enemy, HitFall": 0}, 13: of("enemy", {"HitFall": 1, "Vel x": -2, "Vel y": -6})}, attack(10, "p2stateno = 902"), falling)

    def test_hit_fall_damage(self):
        self.expect({12: {"P2Life": 1000}, 14: {"P2Life": 960}}, attack(10, "fall.damage = 40", "p2stateno = 902"), at(12, "HitFallDamage"))


class Attacks(Arena):
    def test_attack_dist(self):
        miss = attack(10, "hitflag = D")
        self.expect({12: {"enemy, InGuardDist": 1}}, miss)
        self.expect({12: {"enemy, InGuardDist": 0}}, miss + at("[10, 12]", "AttackDist", "value = 20"))

    def test_move_hit_reset(self):
        self.expect({12: {"MoveHit": 2}, 13: {"MoveHit": 0, "MoveContact": 0}}, attack(10) + at(12, "MoveHitReset"))

    def test_hit_add(self):
        self.expect({12: {"HitCount": 1, "UniqHitCount": 1}, 13: {"HitCount": 4}}, attack(10) + at(12, "HitAdd", "value = 3"))


class Helpers(Arena):
    def test_helper(self):
        own = of("helper(7)", {"IsHelper": 1, "IsHelper(7)": 1, "IsHelper(8)": 0, "StateNo": 900, "ParentDist x": -30, "RootDist x": -30, "ParentDist y": 10, "RootDist y": 10})
        self.expect({10: {"NumHelper": 1, "NumHelper(7)": 1, "NumHelper(8)": 0, "IsHelper": 0, **own}}, HELPER)

    def test_destroy_self(self):
        self.expect({10: {"NumHelper": 1}, 12: {"NumHelper": 0}}, at(8, "Helper", "stateno = 910"), states="[Statedef 910]\n" + at(10, "DestroySelf", who="1"))

    def test_binding_to_the_parent_and_the_root(self):
        for controller in ("BindToParent", "BindToRoot"):
            with self.subTest(controller):
                binding = "[Statedef 910]\n" + at(10, controller, "time = 9", "pos = 12, -34", who="1")
                moving = STILL + at(8, "Helper", "stateno = 910") + at(10, "VelSet", "x = 2")
                self.expect({15: of("helper", {"RootDist x": -12, "RootDist y": 34})}, moving, states=binding)

    def test_explods(self):
        explods = "".join(at(8, "Explod", "anim = 300", f"id = {number}", "removetime = -1") for number in (1, 2, 3))
        changes = at(10, "RemoveExplod", "id = 1") + at(10, "ModifyExplod", "id = 2", "removetime = 5")
        self.expect({10: {"NumExplod": 3}, 11: {"NumExplod(1)": 0, "NumExplod(2)": 1}, 40: {"NumExplod": 1, "NumExplod(3)": 1}}, explods + changes)


class Projectiles(Arena):
    def shot(self, *more):
        """It starts 100 from its opponent's axis. The boxes meet after nine ticks."""
        return at(10, "Projectile", "projid = 4", "projanim = 300", "offset = 40, -30", "velocity = 10, 0", "attr = S, NP", "damage = 20, 5", "guardflag = M", *more)

    def test_hit(self):
        before = {"NumProj": 1, "NumProjID(4)": 1, "NumProjID(5)": 0, "ProjHitTime(4)": -1}
        after = {"P2Life": 980, "ProjHitTime(4)": 2, "ProjContactTime(4)": 2, "ProjGuardedTime(4)": -1, "NumProj": 0}
        self.expect({12: before, 19: {"ProjHit4 = 1": 1, "ProjContact = 1": 1}, 21: after}, self.shot())

    def test_guard(self):
        self.expect({19: {"ProjGuarded4 = 1": 1}, 21: {"P2Life": 995, "ProjGuardedTime(4)": 2, "ProjHitTime(4)": -1}}, self.shot(), options=["--dummy", "guard"])

    def test_two_cancel_each_other(self):
        self.expect({25: {"Life": 1000, "P2Life": 1000, "NumProj": 0}}, self.shot(), self.shot())
        self.expect({25: {"ProjCancelTime(4) > 0": 1}}, self.shot(), self.shot(), options=["--engine", "mugen"])

    def test_the_higher_priority_flies_on(self):
        self.expect({25: {"Life": 1000, "P2Life": 980}}, self.shot("projpriority = 2"), self.shot())

    def test_air_juggle(self):
        for cost, life in ((15, 980), (16, 1000)):
            falling = attack(10, "fall = 1", "p2stateno = 902")
            self.expect({25: {"P2Life": life}}, falling + self.shot(f"air.juggle = {cost}"))

    def test_remove_time(self):
        self.expect({25: {"P2Life": 1000, "NumProj": 0}}, self.shot("projremovetime = 3"))
