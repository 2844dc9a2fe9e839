#include "engine/schedule.h"

#include <algorithm>
#include <utility>

#include "generator/generator.h"

namespace formula77 {
namespace {

// Keeps one loop open. An action that cannot join it goes before it where it can. Otherwise it waits, as do
// those that need its result, so that later actions may still join the loop.
class Fuser {
 public:
  explicit Fuser(const Dataflow& dataflow) : dataflow_(dataflow), states_(dataflow.values.size()) {
    order_.reserve(dataflow.body.size());
  }

  void add(const Action& action) {
    // Waiting longer would keep more values in slots, and take more time to plan.
    constexpr std::size_t kMostWaiting = 32;
    if (must_wait(action)) {
      waiting_.push_back(action);
      set_results(action, State::kWaiting);
      if (waiting_.size() == kMostWaiting) start_new_loop();
    } else if (can_fuse(action)) {
      add_to_loop(action);
    } else if (action.family == Family::kCheck) {
      checks_.push_back(action);
    } else {
      add_phase({&action, 1}, false);
    }
  }

  // The phases point into the order.
  std::pair<std::vector<Action>, std::vector<Phase>> finish() {
    while (!waiting_.empty()) start_new_loop();
    close_loop();
    return {std::move(order_), std::move(phases_)};
  }

 private:
  enum class State : std::uint8_t { kReady, kInLoop, kWaiting };

  void set_results(const Action& action, State state) {
    for (const ValueId result : action.results()) states_[result] = state;
  }

  bool must_wait(const Action& action) const {
    // Checks give no value, so they all come after the loop, but in their order.
    if (action.family == Family::kCheck) return !waiting_.empty();
    const State latest = can_fuse(action) ? State::kInLoop : State::kReady;
    return std::any_of(action.args().begin(), action.args().end(),
                       [&](ValueId id) { return states_[id] > latest; });
  }

  void start_new_loop() {
    close_loop();
    const std::vector<Action> waited = std::exchange(waiting_, {});
    for (const Action& action : waited) set_results(action, State::kReady);
    for (const Action& action : waited) add(action);
  }

  // The processor fetches ahead in only so many of the caller's columns. A node's are in the cache.
  std::size_t most_columns() const { return dataflow_.is_node ? 64 : 16; }

  void add_to_loop(const Action& action) {
    add_columns(columns_, action, dataflow_);
    if (loop_.size() == kMostLoopActions || columns_.size() > most_columns()) {
      close_loop();
      add_columns(columns_, action, dataflow_);
    }
    loop_.push_back(action);
    set_results(action, State::kInLoop);
  }

  void close_loop() {
    if (!loop_.empty()) add_phase(loop_, true);
    for (const Action& action : loop_) set_results(action, State::kReady);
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
  std::vector<Action> waiting_;
  std::vector<State> states_;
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
