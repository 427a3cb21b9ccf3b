#include "lang/mtl/catalogue.h"
#include "lang/mtl/check/compiler.h"
#include "support/searching.h"
#include "support/short_list.h"

#include <unordered_map>

namespace kiln::mtl {
namespace {

/// The bits in use of every slot, bank after bank.
using Occupancy = std::array<uint32_t, 110>;

constexpr size_t firstSlotOf(Bank bank) {
    return bank == Bank::var ? 0
                             : firstSlotOf(static_cast<Bank>(static_cast<int>(bank) - 1)) +
                                   static_cast<size_t>(banks[static_cast<int>(bank) - 1].size);
}

uint32_t maskOf(int bits, int shift) { return static_cast<uint32_t>(((uint64_t{1} << bits) - 1) << shift); }

/// Cells that share one place, with all the states that they live in.
struct Claim {
    Cell* cell;
    uint8_t actors = 0;
    /// Empty if it lives all the time.
    std::vector<const State*> states = {};
    bool always = false;
};

class Allocator {
public:
    explicit Allocator(Program& program) : program_(program), session_(program.session) {}

    void run() {
        std::vector<Claim> claims = gather();
        // What lives longest goes first, and within that the largest, so that aligned places pack without gaps.
        const auto rank = [](const Claim& claim) {
            return std::tuple(!claim.always, claim.states.size() <= 1, -claim.cell->type->bits);
        };
        std::stable_sort(claims.begin(), claims.end(),
                         [&](const Claim& a, const Claim& b) { return rank(a) < rank(b); });
        for (const Claim& claim : claims) place(claim);
        for (Cell& cell : program_.cells) {
            cell.slot = cell.root().slot;
            cell.shift = cell.root().shift;
        }
    }

private:
    std::vector<Claim> gather() {
        std::vector<Claim> claims;
        std::unordered_map<const Cell*, size_t> positions;
        std::array<bool, 4> used{};
        for (Cell& cell : program_.cells) {
            const auto [position, isNew] = positions.emplace(&cell.root(), claims.size());
            if (isNew) claims.push_back({&cell.root()});
            Claim& claim = claims[position->second];
            claim.always = claim.always || !cell.owner || cell.owner->number < 0;
            claim.actors |= cell.owner         ? cell.owner->scope.actors
                            : cell.actors != 0 ? static_cast<Actors>(cell.actors)
                                               : shared;
            if (cell.owner) claim.states.push_back(cell.owner);
            used[static_cast<size_t>(cell.bank)] = true;
        }
        // The engine's common states keep their own values in these.
        if (program_.usesEngineStates) {
            program_.legacySlots[static_cast<size_t>(Bank::sysvar)] |= 7;
            program_.legacySlots[static_cast<size_t>(Bank::sysfvar)] |= 1;
        }
        for (size_t bank = 0; bank < 2; ++bank)
            if (used[bank] && program_.computedIndex[bank] && !program_.hasReservation[bank])
                session_.report(say::needsReservation, program_.computedIndex[bank], banks[bank].name);
        return claims;
    }

    void place(const Claim& claim) {
        Cell& cell = *claim.cell;
        const BankSpec& bank = specOf(cell.bank);
        const int bits = bank.isFloat ? 32 : cell.type->bits;
        ShortList<Occupancy*> own;
        ShortList<const Occupancy*> others;
        for (size_t actor = 0; actor < lasting_.size(); ++actor)
            if ((claim.actors >> actor & 1) != 0) {
                if (claim.always)
                    own.push_back(&lasting_[actor]);
                else
                    others.push_back(&lasting_[actor]);
            }
        if (!claim.always)
            for (const State* state : claim.states) own.push_back(&byState_[state]);
        for (const Occupancy* occupancy : own) others.push_back(occupancy);

        for (int slot = 0; slot < bank.size; ++slot) {
            if ((program_.legacySlots[static_cast<size_t>(cell.bank)] >> slot & 1) != 0) continue;
            const size_t index = firstSlotOf(cell.bank) + static_cast<size_t>(slot);
            uint32_t taken = 0;
            for (const Occupancy* occupancy : others) taken |= (*occupancy)[index];
            for (int shift = 0; shift < 32 && taken != UINT32_MAX; shift += bits) {
                if ((taken & maskOf(bits, shift)) != 0) continue;
                for (Occupancy* occupancy : own) (*occupancy)[index] |= maskOf(bits, shift);
                cell.slot = slot;
                cell.shift = shift;
                return;
            }
        }
        reportFull(claim);
    }

    [[noreturn]] void reportFull(const Claim& claim) {
        const Cell& wanted = *claim.cell;
        std::array<std::vector<std::string_view>, 2> users;
        for (Cell& cell : program_.cells) {
            const bool lasts = !cell.owner || cell.owner->number < 0;
            if (cell.bank == wanted.bank && cell.root().slot >= 0 && (lasts || contains(claim.states, cell.owner)))
                users[lasts ? 0 : 1].push_back(cell.name);
        }
        const BankSpec& bank = specOf(wanted.bank);
        Report report = session_.report(say::outOfVariables, wanted.span, wanted.name, bank.size, bank.name);
        if (const int reserved = std::popcount(program_.legacySlots[static_cast<size_t>(wanted.bank)]); reserved > 0)
            report.note({}, formatted("{} are reserved, or used by number", reserved));
        for (size_t kind = 0; kind < users.size(); ++kind)
            if (!users[kind].empty())
                report.note({}, formatted("{} {}: {}", users[kind].size(),
                                          kind == 0 ? "globals" : "locals of this state", join(users[kind], ", ")));
        report.abandon();
    }

    Program& program_;
    Session& session_;
    /// For a player, a helper and an opponent.
    std::array<Occupancy, 3> lasting_{};
    std::unordered_map<const State*, Occupancy> byState_;
};

} // namespace

void allocateVariables(Program& program) {
    attempt([&] { Allocator(program).run(); });
}

std::string placeOf(const Cell& cell) {
    const int bits = cell.type->bits;
    const std::string part = bits == 32  ? ""
                             : bits == 1 ? formatted(" bit {}", cell.shift)
                                         : formatted(" bits {}-{}", cell.shift, cell.shift + bits - 1);
    return formatted("{}({}){}", specOf(cell.bank).name, cell.slot, part);
}

std::string describeAllocation(const Program& program) {
    std::vector<const Cell*> cells;
    cells.reserve(program.cells.size());
    for (const Cell& cell : program.cells) cells.push_back(&cell);
    std::stable_sort(cells.begin(), cells.end(), [](const Cell* a, const Cell* b) {
        return std::tie(a->bank, a->slot, a->shift) < std::tie(b->bank, b->slot, b->shift);
    });
    std::string text;
    for (size_t bank = 0; bank < program.legacySlots.size(); ++bank) {
        std::vector<std::string> numbers;
        for (int slot = 0; slot < banks[bank].size; ++slot)
            if ((program.legacySlots[bank] >> slot & 1) != 0) numbers.push_back(std::to_string(slot));
        if (!numbers.empty()) text += formatted("reserved {}: {}\n", banks[bank].name, join(numbers, ", "));
    }
    for (const Cell* cell : cells)
        text += formatted("{:<20}{} {}{}\n", placeOf(*cell), cell->type->name, cell->name,
                          cell->owner ? ", in state " + cell->owner->title() : "");
    return text;
}

} // namespace kiln::mtl
