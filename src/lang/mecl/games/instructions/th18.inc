// th18: what differs from th17.
{94, "ellipse_point", "ffffff", pointOnEllipse},
{573, "drop_573", "ii"},
{574, "drop_574", "i"},
