// th143: what differs from th14.
{1004, "special_1004", "", other, numbered},
{1005, "special_1005", "", other, numbered},
{1006, "special_1006", "", other, numbered},
