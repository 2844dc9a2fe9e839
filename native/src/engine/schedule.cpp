#include "engine/schedule.h"

#include <algorithm>

#include "generator/generator.h"

namespace formula77 {
namespace {

// Keeps one loop open. A node that cannot join it goes before it where it can, and else after it.
class Fuser {
 public:
  explicit Fuser(const Graph& graph) : graph_(graph), computed_in_loop_(graph.values.size()) {
    order_.reserve(graph.body.size());
  }

  void add(const Node& node) {
    if (can_fuse(node)) {
      add_to_loop(node);
    } else if (node.family == Family::kCheck) {
      // Checks give no value, so they can all wait, in their order.
      checks_.push_back(node);
    } else {
      const auto is_in_loop = [&](ValueId id) { return computed_in_loop_[id]; };
      if (std::any_of(node.args().begin(), node.args().end(), is_in_loop)) close_loop();
      add_stage({&node, 1}, false);
    }
  }

  // The stages point into the order.
  std::pair<std::vector<Node>, std::vector<Stage>> finish() {
    close_loop();
    return {std::move(order_), std::move(stages_)};
  }

 private:
  void add_to_loop(const Node& node) {
    note_columns(node);
    if (loop_.size() == kMostLoopNodes || columns_.size() > kMostLoopColumns) {
      close_loop();
      note_columns(node);
    }
    loop_.push_back(node);
    for (const ValueId result : node.results()) computed_in_loop_[result] = true;
  }

  void note_columns(const Node& node) {
    const auto note = [&](Location location) {
      if (location.space != Space::kColumn) return;
      if (std::count(columns_.begin(), columns_.end(), location.index) == 0)
        columns_.push_back(location.index);
    };
    note(node.column);
    for (const ValueId id : node.args()) note(graph_.values[id].home);
    for (const ValueId id : node.results()) note(graph_.values[id].home);
  }

  void close_loop() {
    if (!loop_.empty()) add_stage(loop_, true);
    for (const Node& node : loop_) {
      for (const ValueId result : node.results()) computed_in_loop_[result] = false;
    }
    for (const Node& check : checks_) add_stage({&check, 1}, false);
    loop_.clear();
    columns_.clear();
    checks_.clear();
  }

  // The order never outgrows what was reserved, so the stages' spans stay valid.
  void add_stage(std::span<const Node> nodes, bool is_fused) {
    order_.insert(order_.end(), nodes.begin(), nodes.end());
    stages_.push_back({std::span(order_).last(nodes.size()), is_fused});
  }

  const Graph& graph_;
  std::vector<Node> order_;
  std::vector<Stage> stages_;
  std::vector<Node> loop_;
  std::vector<Node> checks_;
  std::vector<std::uint32_t> columns_;
  std::vector<bool> computed_in_loop_;
};

// For each value, the last stage that computes or reads it.
std::vector<std::uint32_t> last_stages(std::span<const Stage> stages, std::size_t value_count) {
  std::vector<std::uint32_t> last(value_count);
  for (std::uint32_t index = 0; index < stages.size(); index++) {
    for (const Node& node : stages[index].nodes) {
      for (const ValueId id : node.args()) last[id] = index;
      for (const ValueId id : node.results()) last[id] = index;
    }
  }
  return last;
}

}  // namespace

std::vector<Stage> kernel_stages(const Graph& graph) {
  std::vector<Stage> stages;
  stages.reserve(graph.body.size());
  for (const Node& node : graph.body) stages.push_back({{&node, 1}, false});
  return stages;
}

std::vector<Stage> fused_stages(Graph& graph) {
  Fuser fuser(graph);
  for (const Node& node : graph.body) fuser.add(node);
  auto [order, stages] = fuser.finish();
  graph.body = std::move(order);
  return std::move(stages);
}

std::size_t assign_slots(std::span<const Stage> stages, std::vector<Value>& values) {
  constexpr std::uint32_t kReleased = UINT32_MAX;
  std::vector<std::uint32_t> last = last_stages(stages, values.size());
  std::vector<std::uint32_t> free_slots;
  std::uint32_t slot_count = 0;

  for (std::uint32_t index = 0; index < stages.size(); index++) {
    const auto acquire = [&](ValueId id) {
      const bool stays_in_loop = stages[index].is_fused && last[id] == index;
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
    for (const Node& node : stages[index].nodes)
      std::for_each(node.results().begin(), node.results().end(), acquire);
    for (const Node& node : stages[index].nodes) {
      std::for_each(node.results().begin(), node.results().end(), release);
      std::for_each(node.args().begin(), node.args().end(), release);
    }
  }
  return slot_count;
}

}  // namespace formula77
