#include "cli/console.h"

namespace kiln::cli {
namespace {

/// The notices are in the program itself, since kiln.exe travels without any other file.
constexpr char notices[] =
#include <notices.inc>
    ;

Exit runLicences(const Arguments& arguments) {
    arguments.operands(0, 0);
    return printResult(notices);
}

} // namespace

constinit const Command licencesCommand{
    "licences", "print the licences of kiln and of the libraries in it", "", {}, "  kiln licences > NOTICES.txt\n",
    runLicences};

} // namespace kiln::cli
