// th16: what differs from th15.
{337, "layer_blend", "ii"},
{338, "anim_at_offset", "iifff"},
{339, "anim_339", "iii"},
{340, "enemy_delete", "i", removeEnemy},
{572, "set_life_now", "i", setLifeLeft},
{1000, "drop_season", "iii"},
{1001, "season_per_damage", "i"},
