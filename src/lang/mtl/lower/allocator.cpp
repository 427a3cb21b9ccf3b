#include "lang/mtl/lower/allocator.h"

#include "lang/mtl/catalogue.h"
#include "support/searching.h"

#include <unordered_map>

namespace kiln::mtl {
namespace {

/// This holds the bits in use of each slot of a bank. MUGEN's slots come first, and then those that only Ikemen has.
using BankOccupancy = std::vector<uint32_t>;

/// For Ikemen, named variables may take this many slots of each bank beyond MUGEN's.
constexpr int furtherSlots = 1000;

void markTaken(BankOccupancy& occupancy, size_t index, uint32_t bits) {
    occupancy.resize(std::max(occupancy.size(), index + 1));
    occupancy[index] |= bits;
}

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
                anyOf(character_.cells, [&](const Cell& cell) { return cell.bank == bank && !cell.fixedSlot; }))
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

    /// The further slots begin above all that the sources use by number.
    int64_t slotAt(Bank bank, int index) const {
        const int size = specOf(bank).size;
        return index < size ? index : int64_t{index} + std::max(character_.numbered[bank].highest - size + 1, 0);
    }
    size_t indexOf(Bank bank, int slot) const {
        const int size = specOf(bank).size;
        return static_cast<size_t>(slot < size ? slot : slot - slotAt(bank, size) + size);
    }
    int capacityOf(Bank bank) const { return specOf(bank).size + (character_.target.isIkemen ? furtherSlots : 0); }

    BankOccupancy takenFor(const Claim& claim) {
        const Bank bank = claim.cell->bank;
        BankOccupancy taken(static_cast<size_t>(specOf(bank).size));
        for (size_t slot = 0; slot < taken.size(); ++slot)
            if ((made_.reserved[bank] & slotBit(static_cast<int>(slot))) != 0) taken[slot] = UINT32_MAX;
        for (size_t actor = 0; actor < lasting_.size(); ++actor)
            for (size_t index = 0; (claim.actors >> actor & 1) != 0 && index < lasting_[actor][bank].size(); ++index)
                markTaken(taken, index, lasting_[actor][bank][index]);
        // A local is placed after all that lasts, so what lasts need not look at locals.
        for (const State* state : claim.always ? std::span<const State* const>() : claim.states)
            for (const Cell* other : placedIn_[state])
                if (const Place place = made_.placeOf(*other); other->bank == bank)
                    markTaken(taken, indexOf(bank, place.slot), maskOf(other->type->bits, place.shift));
        return taken;
    }

    void place(const Claim& claim) {
        if (claim.cell->fixedSlot) return occupy(claim, {*claim.cell->fixedSlot});
        const Bank bank = claim.cell->bank;
        const int bits = claim.cell->type->bits;
        const BankOccupancy taken = takenFor(claim);
        for (int index = 0; index < capacityOf(bank) && slotAt(bank, index) <= INT32_MAX; ++index) {
            const uint32_t used = index < std::ssize(taken) ? taken[static_cast<size_t>(index)] : 0;
            for (int shift = 0; shift < 32 && used != UINT32_MAX; shift += bits)
                if ((used & maskOf(bits, shift)) == 0)
                    return occupy(claim, {static_cast<int>(slotAt(bank, index)), shift});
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
                markTaken(lasting_[actor][cell.bank], indexOf(cell.bank, place.slot),
                          maskOf(cell.type->bits, place.shift));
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
        Report report =
            session_.report(say::outOfVariables, wanted.span, wanted.name, capacityOf(wanted.bank), bank.name);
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
