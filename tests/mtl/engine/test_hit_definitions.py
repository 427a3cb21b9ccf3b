"""What each parameter of a HitDef does. The values follow from Elecbyte's manual, and from Ikemen GO's rules where it is silent."""

from arena import Arena, airborne, at, attack, enter, hit_vars, of

GUARDS = {"options": ["--dummy", "guard"]}
IN_THE_AIR = airborne(6)
LYING = enter(6, 902) + at(7, "StateTypeSet", "statetype = L")
CROUCHING = enter(6, 900) + at(7, "StateTypeSet", "statetype = C")


class Hit(Arena):
    def after(self, parameters, wanted, p2="", tick=11, **more):
        """In the tick after the hit, before p2 has acted on it."""
        self.expect({tick: wanted}, attack(10, *parameters), p2, **more)

    def guarded(self, parameters, wanted, tick=11):
        self.after(["guardflag = MA", *parameters], {"MoveGuarded > 0": 1, **wanted}, tick=tick, **GUARDS)

    def guarded_in_the_air(self, parameters, wanted, tick=11):
        p2 = airborne(6) + at(7, "CtrlSet", "value = 1")
        self.after(["guardflag = A", *parameters], {"MoveGuarded > 0": 1, **wanted}, p2, tick, keys="5 p2 B\n")


class Reach(Hit):
    def test_attr(self):
        self.after(["attr = C, SA", "hitflag = D"], {"HitDefAttr = C, SA": 1, "HitDefAttr = S, SA": 0, "HitDefAttr = C, NA": 0})

    def test_hitflag(self):
        for flag, hits in {"H": (1, 0, 0, 0), "L": (0, 1, 0, 0), "M": (1, 1, 0, 0), "A": (0, 0, 1, 0), "D": (0, 0, 0, 1)}.items():
            for p2, wanted in zip(("", CROUCHING, IN_THE_AIR, LYING), hits):
                with self.subTest(flag=flag, p2=p2):
                    self.after([f"hitflag = {flag}"], {"MoveHit": wanted}, p2)

    def test_hitflag_for_combos(self):
        self.after(["hitflag = M+"], {"MoveHit": 0})
        self.after(["hitflag = M+"], {"MoveHit": 1}, enter(6, 902))
        self.after(["hitflag = M-"], {"MoveHit": 0}, enter(6, 902))

    def test_guardflag(self):
        self.after(["guardflag = H"], {"MoveGuarded": 1, "MoveContact": 1, **hit_vars(guarded=1)}, keys="5 p2 B\n")
        self.after(["guardflag = L"], {"MoveHit": 1, **hit_vars(guarded=0)}, keys="5 p2 B\n")

    def test_affectteam(self):
        self.after(["affectteam = F"], {"MoveHit": 0})
        self.after(["affectteam = B"], {"MoveHit": 1})

    def test_guard_dist(self):
        self.after(["hitflag = D", "guard.dist = 20"], {"enemy, InGuardDist": 0}, tick=12)

    def test_priority(self):
        for own, theirs, lives in [("5", "4", (1000, 990)), ("4, Hit", "4, Hit", (990, 990)), ("4, Miss", "4, Hit", (990, 1000)), ("4, Dodge", "4, Hit", (1000, 1000))]:
            with self.subTest(own=own, theirs=theirs):
                self.after([f"priority = {own}", "damage = 10"], dict(zip(("Life", "P2Life"), lives)), attack(10, f"priority = {theirs}", "damage = 10"), tick=13)

    def second_hit(self, parameter, lands):
        hits = attack(10, "id = 5") + at(13, "HitDef", "attr = S, NA", "damage = 10", parameter)
        self.expect({15: {"P2Life": 990 if lands else 1000}}, hits)

    def test_id_and_chainid(self):
        self.after(["id = 5"], hit_vars(chainid=5, hitid=5))
        self.second_hit("chainid = 5", True)
        self.second_hit("chainid = 6", False)

    def test_nochainid(self):
        self.second_hit("nochainid = 4, 5", False)
        self.second_hit("nochainid = 4, 6", True)

    def test_hitonce(self):
        helper = at(7, "Helper", "stateno = 900", "pos = -30, 0")
        self.after(["hitonce = 0"], {"NumTarget": 2}, helper)
        self.after(["hitonce = 1"], {"NumTarget": 1}, helper)


class Damage(Hit):
    def test_damage(self):
        self.after(["damage = 70, 8"], hit_vars(damage=70, hitcount=1))
        self.after(["damage = 70, 8"], {"P2Life": 930}, tick=12)
        self.guarded(["damage = 70, 8"], {"P2Life": 992}, tick=12)

    def test_kill(self):
        self.after(["damage = 5000"], {"enemy, Life": 0, "enemy, Alive": 0}, tick=13)
        self.after(["damage = 5000", "kill = 0"], {"P2Life": 1}, tick=13)

    def test_guard_kill(self):
        self.guarded(["damage = 0, 5000", "guard.kill = 0"], {"P2Life": 1}, tick=13)

    def test_power(self):
        powers = ["getpower = 40, 7", "givepower = 30, 9"]
        self.after(powers, {"Power": 40, "enemy, Power": 30}, tick=12)
        self.guarded(powers, {"Power": 7, "enemy, Power": 9}, tick=12)
        self.after(["damage = 100"], {"Power": 70, "enemy, Power": 60}, tick=12)

    def test_numhits(self):
        self.after(["numhits = 3"], {"HitCount": 3})


class Times(Hit):
    def test_pausetime(self):
        self.after(["pausetime = 6, 9"], {"HitPauseTime": 6, "enemy, HitShakeOver": 0, **hit_vars(hitshaketime=9)})
        self.after(["pausetime = 6, 9"], {"HitPauseTime": 0, "enemy, HitShakeOver": 1}, tick=21)
        self.guarded(["guard.pausetime = 0, 4"], hit_vars(hitshaketime=4))

    def test_hittime(self):
        # Ikemen adds a tick to the hits of a character for MUGEN.
        self.after(["ground.hittime = 11"], hit_vars(hittime=12))
        self.for_ikemen = True
        times = ["ground.hittime = 11", "air.hittime = 12", "down.hittime = 13", "guard.hittime = 14", "hitflag = MAD"]
        self.after(times, {"enemy, HitOver": 0, **hit_vars(hittime=11)})
        self.after(times, hit_vars(hittime=12), IN_THE_AIR)
        self.after(times, hit_vars(hittime=13), LYING)
        self.guarded(times, hit_vars(hittime=14))
        self.after(times, {"enemy, HitOver": 1}, tick=34)

    def test_slidetime(self):
        times = ["ground.slidetime = 5", "guard.slidetime = 6"]
        self.after(times, hit_vars(slidetime=5))
        self.guarded(times, hit_vars(slidetime=6, ctrltime=6))

    def test_ctrltime(self):
        times = ["guard.ctrltime = 7", "airguard.ctrltime = 8"]
        self.guarded(times, hit_vars(ctrltime=7))
        self.guarded_in_the_air(times, hit_vars(ctrltime=8))


class Velocities(Hit):
    ALL = ["ground.velocity = -1, -2", "air.velocity = -3, -4", "down.velocity = -5, -6", "guard.velocity = -7", "airguard.velocity = -8, -9", "hitflag = MAD"]

    def test_each_stands_for_its_own_case(self):
        def velocity(x, y):
            return of("enemy", {"HitVel x": x, "HitVel y": y}) | hit_vars(xvel=-x, yvel=y)

        self.after(self.ALL, velocity(-1, -2))
        self.after(self.ALL, velocity(-3, -4), IN_THE_AIR)
        self.after(self.ALL, velocity(-5, -6), LYING)
        self.guarded(self.ALL, velocity(-7, 0))
        self.guarded_in_the_air(self.ALL, velocity(-8, -9))

    def test_airguard_velocity_follows_air_velocity(self):
        self.guarded_in_the_air(["air.velocity = -2, -4"], of("enemy", {"HitVel x": -3, "HitVel y": -2}))

    def test_yaccel(self):
        self.after(["yaccel = 0.75"], hit_vars(yaccel=0.75))
        self.after([], hit_vars(yaccel=0.35, xveladd=0, yveladd=0))

    def test_cornerpush(self):
        cornered = at(8, "PosAdd", "x = -500")
        cases = {"ground": ("", ""), "air": (IN_THE_AIR, ""), "down": (LYING, ""), "guard": ("", "5 p2 B\n"),
                 "airguard": (IN_THE_AIR + at(7, "CtrlSet", "value = 1"), "5 p2 B\n")}
        for pushing in cases:
            for case, (p2, keys) in cases.items():
                with self.subTest(pushing=pushing, case=case):
                    pushes = [f"{each}.cornerpush.veloff = {-9 if each == pushing else 0}" for each in cases]
                    self.after([*pushes, "hitflag = MAD", "guardflag = MA"], {"Pos x < -75": int(case == pushing)}, p2 + cornered, tick=14, keys=keys)

    def test_distances(self):
        self.after(["mindist = 170"], {"P2Dist x": 170}, tick=13)
        self.after(["maxdist = 100"], {"P2Dist x": 100}, tick=13)
        self.after(["snap = 60, -25"], {"P2Dist x": 60, "P2Dist y": -25}, tick=13)
        self.after(["snap = 60, -25"], hit_vars(xoff=-80, yoff=-25, zoff=0))


class Reactions(Hit):
    def test_types(self):
        types = ["ground.type = Low", "air.type = High"]
        self.after(types, hit_vars(type=2, groundtype=2, airtype=1))
        self.after(types, hit_vars(type=1), IN_THE_AIR)
        self.after(["ground.type = Trip"], {"P2StateNo": 5070})

    def test_animtypes(self):
        types = ["animtype = Medium", "air.animtype = Hard", "fall.animtype = Up"]
        self.after(types, hit_vars(animtype=1))
        self.after(types, hit_vars(animtype=2), IN_THE_AIR)
        self.after([*types, "fall = 1"], hit_vars(animtype=4))

    def test_forcestand(self):
        self.after([], {"P2StateNo": 5010}, CROUCHING)
        self.after(["forcestand = 1"], {"P2StateNo": 5000}, CROUCHING)

    def test_facings(self):
        self.after(["p1facing = -1"], {"Facing": -1}, tick=12)
        self.after(["p1getp2facing = 1"], {"Facing": -1}, tick=12)
        self.after(["p2facing = -1"], {"enemy, Facing": 1}, tick=12)

    def test_states(self):
        self.after(["p1stateno = 901", "p2stateno = 902"], {"StateNo": 901, "P2StateNo": 902, "P2MoveType = H": 1}, tick=12)

    def test_p2getp1state(self):
        self.for_ikemen = True
        self.after(["p2stateno = 902"], {"enemy, InCustomState": 1}, tick=12)
        self.after(["p2stateno = 902", "p2getp1state = 0"], {"P2StateNo": 902, "enemy, InCustomState": 0}, tick=12)


class Falls(Hit):
    def test_fall_and_air_fall(self):
        self.after(["fall = 1"], {"enemy, HitFall": 1, **hit_vars(fall=1)})
        self.after(["air.fall = 1"], hit_vars(fall=0))
        self.after(["air.fall = 1"], hit_vars(fall=1), IN_THE_AIR)

    def test_forcenofall(self):
        for ends in (0, 1):
            hits = attack(10, "fall = 1") + at(13, "HitDef", "attr = S, NA", f"forcenofall = {ends}")
            self.expect({14: hit_vars(hitcount=2, fall=1 - ends)}, hits, IN_THE_AIR)

    def test_the_falls_own_values(self):
        self.after(
            ["fall = 1", "fall.xvelocity = -2", "fall.yvelocity = -3", "fall.damage = 40", "fall.kill = 0", "fall.recover = 0", "fall.recovertime = 9"],
            hit_vars(fall_xvel=-2, fall_yvel=-3, fall_damage=40, fall_kill=0, fall_recover=0, fall_recovertime=9))
        self.after(["fall = 1"], hit_vars(fall_yvel=-4.5, fall_damage=0, fall_kill=1, fall_recover=1, fall_recovertime=4, fallcount=0))

    def test_envshake(self):
        self.after(
            ["fall = 1", "fall.envshake.time = 5", "fall.envshake.freq = 90", "fall.envshake.ampl = 7", "fall.envshake.phase = 30"],
            hit_vars(fall_envshake_time=5, fall_envshake_freq=90, fall_envshake_ampl=7, fall_envshake_phase=30))

    def test_recovering(self):
        hit = attack(10, "fall = 1", "fall.recovertime = 6", "pausetime = 0, 0", "air.velocity = 0, -9")
        self.expect({13: {"enemy, CanRecover": 0}, 20: {"enemy, CanRecover": 1, "enemy, GetHitVar(fall.time) > 6": 1}}, hit, IN_THE_AIR)

    def test_down_bounce(self):
        for bounces in (0, 1):
            self.after(["hitflag = D", "down.velocity = 0, -3", "fall.yvelocity = -5", f"down.bounce = {bounces}"], hit_vars(fall_yvel=-5 * bounces), LYING)

    def test_lying_time(self):
        self.after(["fall = 1"], hit_vars(recovertime=60))
