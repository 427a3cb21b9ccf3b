// The floor that kiln's start is measured against.
int main() {}
