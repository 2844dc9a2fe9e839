#include "generator/order.h"

#include <algorithm>

namespace formula77::x86 {
namespace {

// Time is counted in operations issued, of which there are about three in a cycle.
std::size_t latency_of(const Form& form) {
  constexpr std::size_t kPerCycle = 3;
  if (form.has(kDivides)) return 20 * kPerCycle;
  return form.has(kComputes) ? 4 * kPerCycle : kPerCycle;
}

// List scheduling. No operation reads memory that another writes, so only registers constrain the order.
class Scheduler {
 public:
  Scheduler(const Listing& listing, std::size_t most_vectors)
      : listing_(listing), most_live_{most_vectors, kMaskRegisters - 2}, values_(listing.registers.size()) {
    for (auto operation = listing.operations.rbegin(); operation != listing.operations.rend(); ++operation) {
      if (operation->result != kNoVirtual) values_[operation->result].ready_at = kNever;
      for (const Virtual arg : operation->args) {
        if (arg == kNoVirtual) continue;
        values_[arg].uses_left++;
        values_[arg].height = std::max(values_[arg].height, height_of(*operation));
      }
    }
  }

  std::vector<Operation> run() {
    // Looking no further keeps the time linear.
    constexpr std::size_t kLookAhead = 96;
    std::vector<Operation> order = listing_.operations;
    for (auto next = order.begin(); next != order.end(); ++next) {
      const auto chosen = choose(next, next + std::min<std::ptrdiff_t>(kLookAhead, order.end() - next));
      std::rotate(next, chosen, chosen + 1);
      issue(*next);
    }
    return order;
  }

 private:
  using Place = std::vector<Operation>::iterator;
  static constexpr std::size_t kNever = SIZE_MAX;

  struct Value {
    std::size_t ready_at = 0;
    // The time that the longest chain from it takes.
    std::size_t height = 0;
    std::size_t uses_left = 0;
    bool is_live = false;
  };

  std::size_t height_of(const Operation& operation) const {
    return latency_of(*operation.form) +
           (operation.result == kNoVirtual ? 0 : values_[operation.result].height);
  }

  std::size_t start_of(const Operation& operation) const {
    std::size_t start = now_;
    for (const Virtual arg : operation.args) {
      if (arg != kNoVirtual) start = std::max(start, values_[arg].ready_at);
    }
    return start;
  }

  bool has_room_for(const Operation& operation) const {
    if (operation.result == kNoVirtual) return true;
    const bool is_mask = listing_.registers[operation.result].is_mask;
    const auto frees_register = [&](Virtual arg) {
      return arg != kNoVirtual && values_[arg].is_live && values_[arg].uses_left == 1 &&
             listing_.registers[arg].is_mask == is_mask;
    };
    return live_[is_mask] < most_live_[is_mask] ||
           std::any_of(operation.args.begin(), operation.args.end(), frees_register);
  }

  // The one that can start soonest, and of those the one with the longest chain ahead. The first in the
  // listing may go even where registers are short, so there is always a choice.
  Place choose(Place first, Place last) const {
    Place best = first;
    std::size_t best_start = start_of(*first);
    for (Place other = first + 1; other != last; ++other) {
      const std::size_t start = start_of(*other);
      const bool is_better =
          start < best_start || (start == best_start && height_of(*other) > height_of(*best));
      if (!is_better || !has_room_for(*other)) continue;
      best = other;
      best_start = start;
    }
    return best;
  }

  void issue(const Operation& operation) {
    const std::size_t start = start_of(operation);
    now_ = start + 1;
    for (const Virtual arg : operation.args) {
      if (arg != kNoVirtual) set_live(arg, --values_[arg].uses_left > 0);
    }
    if (operation.result == kNoVirtual) return;
    values_[operation.result].ready_at = start + latency_of(*operation.form);
    set_live(operation.result, values_[operation.result].uses_left > 0);
  }

  void set_live(Virtual value, bool is_live) {
    const VirtualRegister& reg = listing_.registers[value];
    if (reg.is_invariant || values_[value].is_live == is_live) return;
    values_[value].is_live = is_live;
    live_[reg.is_mask] = is_live ? live_[reg.is_mask] + 1 : live_[reg.is_mask] - 1;
  }

  const Listing& listing_;
  // Vectors, then masks.
  const std::array<std::size_t, 2> most_live_;
  std::array<std::size_t, 2> live_ = {};
  std::vector<Value> values_;
  std::size_t now_ = 0;
};

}  // namespace

void hide_latencies(Listing& listing, Isa isa) {
  const std::size_t registers = vector_registers(isa);
  const std::size_t most_vectors = std::max(listing.peak_demand(false), registers - 1);
  const std::size_t most_masks = std::max(listing.peak_demand(true), kMaskRegisters - 1);
  // Work that is started early holds registers that older work may yet need, so the result can overshoot.
  for (const std::size_t aim : {registers * 3 / 4, registers / 2}) {
    Listing reordered = {listing.registers, Scheduler(listing, aim).run()};
    if (reordered.peak_demand(false) > most_vectors || reordered.peak_demand(true) > most_masks) continue;
    listing = std::move(reordered);
    return;
  }
}

}  // namespace formula77::x86
