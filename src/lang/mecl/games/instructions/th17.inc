// th17: what differs from th165.
{904, "debug_904", "f"},
{1001, "special_1001", "i"},
