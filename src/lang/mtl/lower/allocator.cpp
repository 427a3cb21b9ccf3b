#include "lang/mtl/lower/allocator.h"

#include "lang/mtl/catalogue.h"
#include "support/searching.h"

#include <unordered_map>

namespace kiln::mtl {
namespace {

/// The bits in use of each slot of a bank.
using BankOccupancy = std::array<uint32_t, specOf(Bank::var).size>;

uint32_t maskOf(int bits, int shift) { return static_cast<uint32_t>(((uint64_t{1} << bits) - 1) << shift); }

uint8_t actorsOf(const Cell& cell) {
    if (cell.owner) return cell.owner->scope.actors;
    return cell.actors != 0 ? cell.actors : uint8_t{shared};
}

/// Cells that share one place, with all the states that they live in.
struct Claim {
    const Cell* cell;
    uint8_t actors = 0;
    /// The list is empty if the variable lives all the time.
    std::vector<const State*> states = {};
    bool always = false;
};

class Allocator {
public:
    Allocator(Session& session, const Character& character) : session_(session), character_(character) {}

    Allocation run() {
        made_.places.resize(character_.cells.size());
        reserveSlots();
        std::vector<Claim> claims = gather();
        // The claim that lives longest goes first, and then the largest, so that aligned places pack without gaps.
        const auto rank = [](const Claim& claim) {
            return std::tuple(!claim.always, claim.states.size() <= 1, -claim.cell->type->bits);
        };
        std::stable_sort(claims.begin(), claims.end(),
                         [&](const Claim& a, const Claim& b) { return rank(a) < rank(b); });
        for (const Claim& claim : claims) place(claim);
        for (const Cell& cell : character_.cells) made_.places[cell.index] = made_.placeOf(cell.root());
        return std::move(made_);
    }

private:
    void reserveSlots() {
        for (const BankSpec& bank : banks) made_.reserved[bank.bank] = character_.numbered[bank.bank].slots;
        // The engine's common states keep their own values in these.
        if (character_.usesEngineStates) {
            made_.reserved[Bank::sysvar] |= slotBit(0) | slotBit(1) | slotBit(2);
            made_.reserved[Bank::sysfvar] |= slotBit(0);
        }
        for (const Bank bank : {Bank::var, Bank::fvar})
            if (const NumberedUse& use = character_.numbered[bank];
                use.computedIndex && !use.hasReservation &&
                anyOf(character_.cells, [&](const Cell& cell) { return cell.bank == bank; }))
                session_.report(say::needsReservation, use.computedIndex, specOf(bank).name);
    }

    std::vector<Claim> gather() {
        std::vector<Claim> claims;
        claims.reserve(character_.cells.size());
        // This maps the index of a claim's root to the claim's position plus 1.
        std::vector<size_t> positions(character_.cells.size());

        for (const Cell& cell : character_.cells) {
            size_t& position = positions[cell.root().index];
            if (position == 0) {
                claims.push_back({&cell.root()});
                position = claims.size();
            }
            Claim& claim = claims[position - 1];
            claim.always = claim.always || !cell.owner || cell.owner->number < 0;
            claim.actors |= actorsOf(cell);
            if (cell.owner) claim.states.push_back(cell.owner);
        }
        return claims;
    }

    void place(const Claim& claim) {
        const Cell& cell = *claim.cell;
        const BankSpec& bank = specOf(cell.bank);
        const int bits = cell.type->bits;
        // A local is placed after all that lasts, so what lasts need not look at locals.
        BankOccupancy taken{};
        for (size_t actor = 0; actor < lasting_.size(); ++actor)
            for (size_t slot = 0; (claim.actors >> actor & 1) != 0 && slot < taken.size(); ++slot)
                taken[slot] |= lasting_[actor][cell.bank][slot];
        for (const State* state : claim.always ? std::span<const State* const>() : claim.states)
            for (const Cell* other : placedIn_[state])
                if (const Place place = made_.placeOf(*other); other->bank == cell.bank)
                    taken[static_cast<size_t>(place.slot)] |= maskOf(other->type->bits, place.shift);

        for (int slot = 0; slot < bank.size; ++slot) {
            const uint32_t used =
                (made_.reserved[cell.bank] & slotBit(slot)) != 0 ? UINT32_MAX : taken[static_cast<size_t>(slot)];
            for (int shift = 0; shift < 32 && used != UINT32_MAX; shift += bits)
                if ((used & maskOf(bits, shift)) == 0) return occupy(claim, {slot, shift});
        }
        reportFull(claim);
    }

    void occupy(const Claim& claim, Place place) {
        const Cell& cell = *claim.cell;
        made_.places[cell.index] = place;
        if (!claim.always) {
            for (const State* state : claim.states) placedIn_[state].push_back(&cell);
            return;
        }
        for (size_t actor = 0; actor < lasting_.size(); ++actor)
            if ((claim.actors >> actor & 1) != 0)
                lasting_[actor][cell.bank][static_cast<size_t>(place.slot)] |= maskOf(cell.type->bits, place.shift);
    }

    [[noreturn]] void reportFull(const Claim& claim) {
        const Cell& wanted = *claim.cell;
        std::array<std::vector<std::string_view>, 2> users;
        for (const Cell& cell : character_.cells) {
            const bool lasts = !cell.owner || cell.owner->number < 0;
            if (cell.bank == wanted.bank && made_.placeOf(cell.root()).slot >= 0 &&
                (lasts || contains(claim.states, cell.owner)))
                users[lasts ? 0 : 1].push_back(cell.name);
        }
        const BankSpec& bank = specOf(wanted.bank);
        Report report = session_.report(say::outOfVariables, wanted.span, wanted.name, bank.size, bank.name);
        if (const int reserved = std::popcount(made_.reserved[wanted.bank]); reserved > 0)
            report.note({}, formatted("{} are reserved, or used by number", reserved));
        for (size_t kind = 0; kind < users.size(); ++kind)
            if (!users[kind].empty())
                report.note({}, formatted("{} {}: {}", users[kind].size(),
                                          kind == 0 ? "globals" : "locals of this state", join(users[kind], ", ")));
        report.abandon();
    }

    Session& session_;
    const Character& character_;
    Allocation made_;
    /// There is one each for a player, a helper and an opponent.
    std::array<ByBank<BankOccupancy>, 3> lasting_{};
    /// The cells that live in each state and have their places.
    std::unordered_map<const State*, std::vector<const Cell*>> placedIn_;
};

} // namespace

Allocation allocateVariables(Session& session, const Character& character) {
    Allocation allocation;
    attempt([&] { allocation = Allocator(session, character).run(); });
    return allocation;
}

std::string describePlace(const Cell& cell, Place place) {
    const int bits = cell.type->bits;
    std::string slot = formatted("{}({})", specOf(cell.bank).name, place.slot);
    if (bits == 32) return slot;
    return slot + (bits == 1 ? formatted(" bit {}", place.shift)
                             : formatted(" bits {}-{}", place.shift, place.shift + bits - 1));
}

std::string describeAllocation(const Character& character, const Allocation& allocation) {
    std::vector<const Cell*> cells;
    cells.reserve(character.cells.size());
    for (const Cell& cell : character.cells) cells.push_back(&cell);
    const auto rank = [&](const Cell* cell) {
        return std::tuple(cell->bank, allocation.placeOf(*cell).slot, allocation.placeOf(*cell).shift);
    };
    std::stable_sort(cells.begin(), cells.end(), [&](const Cell* a, const Cell* b) { return rank(a) < rank(b); });
    std::string text;
    for (const BankSpec& bank : banks) {
        std::vector<std::string> numbers;
        for (int slot = 0; slot < bank.size; ++slot)
            if ((allocation.reserved[bank.bank] & slotBit(slot)) != 0) numbers.push_back(std::to_string(slot));
        if (!numbers.empty()) text += formatted("reserved {}: {}\n", bank.name, join(numbers, ", "));
    }
    for (const Cell* cell : cells)
        text += formatted("{:<20}{} {}{}\n", describePlace(*cell, allocation.placeOf(*cell)), cell->type->name,
                          cell->name, cell->owner ? ", in state " + cell->owner->title() : "");
    return text;
}

} // namespace kiln::mtl
