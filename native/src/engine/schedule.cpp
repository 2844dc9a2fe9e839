#include "engine/schedule.h"

#include <algorithm>

#include "generator/generator.h"

namespace formula77 {
namespace {

// Keeps one loop open. An action that cannot join it goes before it where it can, and else after it.
class Fuser {
 public:
  explicit Fuser(const Dataflow& dataflow) : dataflow_(dataflow), computed_in_loop_(dataflow.values.size()) {
    order_.reserve(dataflow.body.size());
  }

  void add(const Action& action) {
    if (can_fuse(action)) {
      add_to_loop(action);
    } else if (action.family == Family::kCheck) {
      // Checks give no value, so they can all wait, in their order.
      checks_.push_back(action);
    } else {
      const auto is_in_loop = [&](ValueId id) { return computed_in_loop_[id]; };
      if (std::any_of(action.args().begin(), action.args().end(), is_in_loop)) close_loop();
      add_phase({&action, 1}, false);
    }
  }

  // The phases point into the order.
  std::pair<std::vector<Action>, std::vector<Phase>> finish() {
    close_loop();
    return {std::move(order_), std::move(phases_)};
  }

 private:
  // The processor fetches ahead in only so many of the caller's columns. A node's are in the cache.
  std::size_t most_columns() const { return dataflow_.is_node ? 64 : 16; }

  void add_to_loop(const Action& action) {
    add_columns(columns_, action, dataflow_);
    if (loop_.size() == kMostLoopActions || columns_.size() > most_columns()) {
      close_loop();
      add_columns(columns_, action, dataflow_);
    }
    loop_.push_back(action);
    for (const ValueId result : action.results()) computed_in_loop_[result] = true;
  }

  void close_loop() {
    if (!loop_.empty()) add_phase(loop_, true);
    for (const Action& action : loop_) {
      for (const ValueId result : action.results()) computed_in_loop_[result] = false;
    }
    for (const Action& check : checks_) add_phase({&check, 1}, false);
    loop_.clear();
    columns_.clear();
    checks_.clear();
  }

  // The order never outgrows what was reserved, so the phases' spans stay valid.
  void add_phase(std::span<const Action> actions, bool is_fused) {
    order_.insert(order_.end(), actions.begin(), actions.end());
    phases_.push_back({std::span(order_).last(actions.size()), is_fused});
  }

  const Dataflow& dataflow_;
  std::vector<Action> order_;
  std::vector<Phase> phases_;
  std::vector<Action> loop_;
  std::vector<Action> checks_;
  std::vector<Location> columns_;
  std::vector<bool> computed_in_loop_;
};

// For each value, the last phase that computes or reads it.
std::vector<std::uint32_t> last_phases(std::span<const Phase> phases, std::size_t value_count) {
  std::vector<std::uint32_t> last(value_count);
  for (std::uint32_t index = 0; index < phases.size(); index++) {
    for (const Action& action : phases[index].actions) {
      for (const ValueId id : action.args()) last[id] = index;
      for (const ValueId id : action.results()) last[id] = index;
    }
  }
  return last;
}

}  // namespace

std::vector<Phase> kernel_phases(const Dataflow& dataflow) {
  std::vector<Phase> phases;
  phases.reserve(dataflow.body.size());
  for (const Action& action : dataflow.body) phases.push_back({{&action, 1}, false});
  return phases;
}

std::vector<Phase> fused_phases(Dataflow& dataflow) {
  Fuser fuser(dataflow);
  for (const Action& action : dataflow.body) fuser.add(action);
  auto [order, phases] = fuser.finish();
  dataflow.body = std::move(order);
  return std::move(phases);
}

std::size_t assign_slots(std::span<const Phase> phases, std::vector<Value>& values) {
  constexpr std::uint32_t kReleased = UINT32_MAX;
  std::vector<std::uint32_t> last = last_phases(phases, values.size());
  std::vector<std::uint32_t> free_slots;
  std::uint32_t slot_count = 0;

  for (std::uint32_t index = 0; index < phases.size(); index++) {
    const auto acquire = [&](ValueId id) {
      const bool stays_in_loop = phases[index].is_fused && last[id] == index;
      if (values[id].home.space != Space::kNowhere || stays_in_loop) return;
      if (free_slots.empty()) free_slots.push_back(slot_count++);
      values[id].home = {Space::kSlot, 0, free_slots.back()};
      free_slots.pop_back();
    };
    const auto release = [&](ValueId id) {
      if (values[id].home.space != Space::kSlot || last[id] != index) return;
      free_slots.push_back(values[id].home.index);
      last[id] = kReleased;
    };
    for (const Action& action : phases[index].actions)
      std::for_each(action.results().begin(), action.results().end(), acquire);
    for (const Action& action : phases[index].actions) {
      std::for_each(action.results().begin(), action.results().end(), release);
      std::for_each(action.args().begin(), action.args().end(), release);
    }
  }
  return slot_count;
}

}  // namespace formula77
