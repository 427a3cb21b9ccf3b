// th128: what differs from th125.
{22, "debug_call", "is"},
{283, "anim_283", "ffi"},
{537, "et_537", "fifiiiffffff"},
{538, "et_538", "iis"},
{613, "ls_613", "i"},
{614, "ls_614", "fi"},
{615, "ls_615", "ii"},
