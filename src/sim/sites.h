#pragma once

#include "source/sources.h"

#include <map>

namespace kiln {

/// A place in a program where a debugger can stop.
struct Site {
    /// One line of source. Line 0 means that there is none.
    struct Level {
        /// The name of the sub, script or state, or of the macro or template that is expanded in it.
        std::string name;
        /// An index into `Sites::files`.
        size_t file = 0;
        int line = 0;
        int lastLine = 0;
        /// Columns count UTF-16 units, as editors do.
        int column = 0;
    };

    /// The routine's own line, and then those of the functions, templates or macros that it expands.
    std::vector<Level> levels;
    /// The first level whose line begins here. Those before it began at an earlier site.
    size_t firstOpened = 0;
    /// A site that does not stop only continues a line, and takes no breakpoint.
    bool stops = false;
};

/// What a program's code holds of its site. A line of several actions stops only at the first.
struct SiteMark {
    uint32_t site = 0;
    bool stops = false;
};

/// A program's sites, in the order of its code. Site 0 stands for no place.
class Sites {
public:
    struct File {
        std::string path;
        std::string text;
    };
    struct Routine {
        /// The names by which a user can refer to the routine.
        std::vector<std::string> names;
        uint32_t firstSite;
    };
    struct Place {
        Span span;
        std::string_view name;
    };

    std::vector<File> files = std::vector<File>(1);
    std::vector<Site> all{{std::vector<Site::Level>(1)}};
    std::vector<Routine> routines;
    /// Each site stops a second time, once its conditions have held.
    bool haveConditions = false;

    void beginRoutine(std::vector<std::string> names);
    /// The places go from the outermost in, and those without a span are left out. With `mustStop`, it stops even if
    /// it goes on with the last one's line.
    SiteMark add(const Sources& sources, std::initializer_list<Place> places, bool mustStop = false);

private:
    std::map<std::string, size_t> fileNumbers_;
};

} // namespace kiln
