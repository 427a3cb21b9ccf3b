#include "lang/mnu/sema/constants.h"

#include "support/names.h"

namespace kiln::mnu {
namespace {

constexpr Constant rows[] = {
    {"@kNoBackground", 0},
    {"@kNoFrame", 0},
    {"@kGray", 7},
    {"@kDarkBlue", 3},
    {"@kLightBrownWithOrangeFrame", 4},
    {"@kOrangeWithOrangeFrame", 5},
    {"@kLightBrownWithYellowFrame", 6},
    {"@kRed", 10},
    {"@kPurple", 11},
    {"@kLightBrownWithRedFrame", 12},
    {"@kLightBlue", 13},
    {"@kGreen", 14},
    {"@kGrayFrame", 16},
    {"@kWhiteFrame", 32},
    {"@kBlackFrame", 48},
    {"@kBrownFrame", 64},
    {"@kLightBrownFrame", 80},
    {"@kOrangeFrame", 96},
    {"@kDarkGrayFrame", 112},
    {"@kNearBlackFrame", 128},
    {"@kVeryDarkGreenFrame", 144},
    {"@kRedFrame", 160},
    {"@kBlueFrame", 176},
    {"@kPurpleFrame", 192},
    {"@kSoftBlueFrame", 208},
    {"@kGreenFrame", 224},
    {"@kYellowFrame", 240},
    {"@kDarkGrayText", 1},
    {"@kWhiteText", 2},
    {"@kBlackText", 3},
    {"@kBrownText", 4},
    {"@kLightBrownText", 5},
    {"@kOrangeText", 6},
    {"@kGrayText", 7},
    {"@kNearBlackText", 8},
    {"@kVeryDarkGreenText", 9},
    {"@kRedText", 10},
    {"@kBlueText", 11},
    {"@kPurpleText", 12},
    {"@kSoftBlueText", 13},
    {"@kGreenText", 14},
    {"@kYellowText", 15},
    {"@kCenterAligned", 0},
    {"@kLeftAligned", 32768},
    {"@kRightAligned", 16384},
    {"@kShowText", 512},
    {"@kBlinkText", 8192},
    {"@kBigText", 16},
    {"@kBigFont", 16},
    {"@kControlFire", 1},
    {"@kControlShortFire", 32},
    {"@kControlLeft", 2},
    {"@kControlRight", 4},
    {"@kControlUp", 8},
    {"@kControlDown", 16},
    {"@kNoEntry", -1},
    {"@kLeft", 0},
    {"@kRight", 1},
    {"@kUp", 2},
    {"@kDown", 3},
    {"@kNullText", 0},
    {"@kNull", 0},
    {"@kScreenWidth", 320},
    {"@kScreenHeight", 200},
    {"@kAlloc", -1},
};
constexpr FixedTable constantTable(rows);

} // namespace

std::span<const Constant> constants() { return rows; }
const Constant* findConstant(std::string_view name) { return constantTable.find(name); }

} // namespace kiln::mnu
