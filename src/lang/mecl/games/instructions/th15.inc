// th15: what differs from th143.
{569, "kill_rate", "i"},
{570, "chapter_570", "", other, numbered},
{571, "enemy_571", "", removeAll, numbered},
