// Shared with the C++ code.
enum {
    R_Bisque = 1,
    R_Glaze,
    R_Window = 10,
};
