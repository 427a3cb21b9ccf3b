#include "kiln/moves.h"

#include "api/sessions.h"
#include "lang/mtl/language.h"
#include "lang/mtl/tools/moves/measuring.h"

namespace kiln {

MoveTable measureMoves(std::string_view language, const std::vector<std::string>& inputs, const FileSystem& files,
                       const Options& options) {
    MoveTable table;
    table.result = withAnyForm(language, inputs, files, options,
                               [&](Session& session, const Language& chosen, Inputs paths, bool) {
                                   if (&chosen != &mtl::language)
                                       session.fail(say::notOffered, {}, "moves", chosen.name);
                                   table.moves = mtl::engine::measureMoves(session, paths);
                               });
    return table;
}

} // namespace kiln
