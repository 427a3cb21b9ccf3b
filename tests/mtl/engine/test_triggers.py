"""MUGEN's triggers that no controller's test reads. The values follow from Elecbyte's manual."""

from arena import Arena, airborne, at, attack, enter, of


class Triggers(Arena):
    def test_the_players(self):
        self.expect({10: {
            "TeamSide": 1, "enemy, TeamSide": 2, "IsHomeTeam": 1, "enemy, IsHomeTeam": 0, "TeamMode = single": 1, "TeamMode = simul": 0,
            "NumEnemy": 1, "NumPartner": 0, "AiLevel": 0, "PalNo": 1, "ID != (enemy, ID)": 1, "PlayerIDExist(ID)": 1, "PlayerIDExist(999)": 0,
            "PlayerID((enemy, ID)), Facing": -1, "enemynear, Facing": -1,
        }})

    def test_names(self):
        self.expect({10: {
            'Name = "p1"': 1, 'Name = "p2"': 0, 'P1Name = "p1"': 1, 'P2Name = "p2"': 1, 'P3Name = "p1"': 0, 'P4Name != "p2"': 1, 'AuthorName = "kiln"': 1,
        }})

    def test_the_stages_names(self):
        names = ['StageVar(info.name) = "Yard"', 'StageVar(info.displayname) = "The yard"', 'StageVar(info.author) = "kiln"']
        self.expect({10: dict.fromkeys(names, 1)}, options=["--stage", "stage.def"])
        self.expect({10: dict.fromkeys(names, 0)})

    def test_there_is_no_partner(self):
        self.expect({10: {"partner, Life": 0, "1 + (partner, Life)": 1}})

    def test_a_helpers_kin(self):
        reading = "[Statedef 910]\n" + at(9, "VarSet", "var(1) = (parent, var(1)) + 10 * (root, var(1))", who="1")
        self.expect({10: {"helper, var(1)": 33}}, at(8, "VarSet", "var(1) = 3") + at(8, "Helper", "stateno = 910"), states=reading)

    def test_time(self):
        self.expect({10: {"GameTime": 10, "TicksPerSecond": 60, "Time": 4, "TimeMod = 3, 1": 1, "TimeMod = 3, 0": 0}}, enter(6, 900))

    def test_animations(self):
        self.expect({10: {
            "AnimTime": -96, "AnimElem = 2": 1, "AnimElem = 1": 0, "AnimElem = 1, 4": 1, "AnimElemTime(3)": -6, "AnimElemNo(6)": 3,
            "AnimExist(300)": 1, "AnimExist(301)": 0, "SelfAnimExist(300)": 1, "SelfAnimExist(301)": 0,
        }}, enter(6, 200))

    def test_commands(self):
        self.expect({9: {'Command = "a"': 0}, 10: {'Command = "a"': 1, 'Command != "a"': 0}}, keys="10 p1 a\n")

    def test_the_opponent(self):
        self.expect({10: {"P2StateType = A": 1, "P2MoveType = I": 1, "P2Dist y": -50, "P2BodyDist y": -50}}, p2=airborne(6))

    def test_places(self):
        self.expect({10: {
            "Pos x": -70, "Pos z": 0, "Vel z": 0, "ScreenPos x": 90, "ScreenPos y = -TopEdge": 1, "CameraPos x": 0, "CameraPos y": 0, "CameraZoom": 1,
            "LeftEdge": -160, "RightEdge": 160, "FrontEdge": 160, "BackEdge": -160, "enemy, FrontEdge": -160, "BottomEdge - TopEdge": 240,
        }})

    def test_distances_to_the_edges(self):
        self.expect({10: {"FrontEdgeDist": 230, "BackEdgeDist": 90, "FrontEdgeBodyDist": 230, "BackEdgeBodyDist": 90}}, options=["--engine", "mugen"])

    def test_sizes(self):
        self.expect({10: {
            "GameWidth": 320, "GameHeight": 240, "ScreenWidth": 320, "ScreenHeight": 240, "Const240p(8)": 8, "Const480p(8)": 4, "Const720p(8)": 2,
            "Const(size.ground.front)": 16, "Const(size.head.pos.y)": -90, "Const(movement.yaccel)": 0.5,
        }})

    def test_mathematics(self):
        self.expect({10: {
            "pi": 3.142, "e": 2.718, "sin(pi / 6)": 0.5, "cos(pi / 3)": 0.5, "tan(pi / 4)": 1, "asin(1)": 1.571, "acos(-1)": 3.142, "atan(1)": 0.785,
            "exp(2)": 7.389, "ln(e)": 1, "log(2, 8)": 3, "abs(-3)": 3, "floor(-1.5)": -2, "ceil(1.25)": 2, "2 ** 5": 32, "7 / 2": 3, "7 % 4": 3,
            "ifelse(0, 1, 2)": 2, "cond(1, 3, 4)": 3, "Random = [0, 999]": 1,
        }})

    def test_the_first_round(self):
        self.expect({10: {"RoundState": 2, "RoundNo": 1, "RoundsExisted": 0, "MatchNo": 1, "MatchOver": 0, "Win": 0, "Lose": 0, "DrawGame": 0}})

    def test_a_knock_out(self):
        own = {"RoundState": 3, "Win": 1, "WinKO": 1, "WinPerfect": 1, "WinTime": 0, "Lose": 0, "DrawGame": 0}
        self.expect({60: {**own, **of("enemy", {"Lose": 1, "LoseKO": 1, "LoseTime": 0, "Win": 0})}}, attack(10, "damage = 1000"))
        self.expect({60: {"Win": 1, "WinPerfect": 0}}, at(8, "LifeAdd", "value = -1") + attack(10, "damage = 1000"))

    def test_a_draw(self):
        self.expect({60: {"DrawGame": 1, "Win": 0}}, at(10, "LifeSet", "value = 0"), at(10, "LifeSet", "value = 0"))
