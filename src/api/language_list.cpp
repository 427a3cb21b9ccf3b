#include "api/languages.h"
#include "lang/mecl/language.h"
#include "lang/mnu/language.h"
#include "lang/mtl/language.h"
#include "lang/rdef/language.h"
#include "lang/tpt2/language.h"

namespace kiln {
namespace {

constexpr const Language* allLanguages[] = {&rdef::language, &mnu::language, &tpt2::language, &mecl::language,
                                            &mtl::language};

} // namespace

constinit const std::span<const Language* const> languages = allLanguages;

} // namespace kiln
