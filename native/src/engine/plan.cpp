#include "engine/plan.h"

#include <algorithm>
#include <map>

#include "engine/buffer.h"
#include "engine/schedule.h"

namespace formula77 {
namespace {

Kernel kernel_of(const Node& node, [[maybe_unused]] Isa isa) {
  const bool is_interleaved = node.column.row_bytes == 2 * element_bytes(node.kind);
#if defined(__x86_64__)
  if (isa == Isa::kAvx512) return avx512::find_kernel(node.family, node.kind, is_interleaved);
  if (isa == Isa::kAvx2) return avx2::find_kernel(node.family, node.kind, is_interleaved);
#endif
  return baseline::find_kernel(node.family, node.kind, is_interleaved);
}

Step kernel_step(const Node& node, const Graph& graph, Isa isa) {
  Step step = {.kernel = kernel_of(node, isa),
               .family = node.family,
               .is_elementary = node.is_elementary,
               .immediate = node.immediate};
  for (const ValueId id : node.args()) step.args[step.arg_count++] = graph.values[id].home;
  for (const ValueId id : node.results()) step.results[step.result_count++] = graph.values[id].home;
  if (node.family == Family::kInput) {
    step.args[step.arg_count++] = node.column;
  } else if (node.column.space == Space::kColumn) {
    step.results[step.result_count++] = node.column;
  }
  return step;
}

// Long strips spread the cost of each call, and short ones keep the slots in the first-level cache. With
// too many slots for that, all that matters is that the scratch memory stays small.
std::size_t choose_strip_rows(std::size_t slot_count, std::size_t lane_bytes) {
  constexpr std::size_t kCacheBytes = 16 << 10;
  constexpr std::size_t kScratchBytes = 1 << 20;
  constexpr std::size_t kShortStrip = 256;
  constexpr std::size_t kLongStrip = 1024;
  if (slot_count == 0) return 8 * kLongStrip;
  const std::size_t row_bytes = slot_count * lane_bytes;
  const std::size_t for_cache = std::clamp(round_down(kCacheBytes / row_bytes, 64), kShortStrip, kLongStrip);
  return std::clamp(round_down(kScratchBytes / row_bytes, kGranule), kGranule, for_cache);
}

// Memory would idle while elementary functions run, and then hold up the loops between them. But a large
// burst of prefetches stalls as those loops do, so this pays only with several functions to spread it over.
void plan_prefetches(const Graph& graph, Plan& plan) {
  constexpr std::size_t kMostBurstBytes = 6 << 10;
  constexpr std::size_t kMostStripBytes = 64 << 10;
  std::map<std::uint32_t, Location> columns;
  const auto note = [&](Location location) {
    if (location.space == Space::kColumn) columns[location.index] = location;
  };
  std::size_t functions = 0;
  for (const Node& node : graph.body) {
    note(node.column);
    functions += node.is_elementary;
  }
  for (const Value& value : graph.values) note(value.home);
  std::size_t strip_bytes = 0;
  for (const auto& [index, column] : columns) strip_bytes += plan.strip_rows * column.row_bytes;
  if (functions == 0 || strip_bytes > std::min(functions * kMostBurstBytes, kMostStripBytes)) return;
  plan.prefetch_rows = plan.strip_rows / functions;
  for (const auto& [index, column] : columns) plan.prefetched.push_back(column);
}

// Everything but the body's steps.
Plan lay_out(Graph& graph, std::span<const Stage> stages, Isa isa) {
  const std::size_t slot_count = assign_slots(stages, graph.values);
  const auto is_wide = [](const Value& value) {
    return value.kind == Kind::kF64 && value.home.space == Space::kSlot;
  };
  const std::size_t lane_bytes = std::any_of(graph.values.begin(), graph.values.end(), is_wide) ? 8 : 4;

  Plan plan;
  plan.strip_rows = choose_strip_rows(slot_count, lane_bytes);
  plan.slot_bytes = plan.strip_rows * lane_bytes;
  plan.scratch_bytes = slot_count * plan.slot_bytes;
  plan.writes_marks = std::any_of(graph.body.begin(), graph.body.end(), [](const Node& node) {
    return node.family == Family::kDoubt || node.family == Family::kCheck;
  });
  for (const Node& node : graph.prelude) plan.prelude.push_back(kernel_step(node, graph, isa));
  plan_prefetches(graph, plan);
  plan.body.reserve(stages.size());
  return plan;
}

}  // namespace

Plan plan_kernels(Graph graph, Isa isa) {
  Plan plan = lay_out(graph, kernel_stages(graph), isa);
  for (const Node& node : graph.body) plan.body.push_back(kernel_step(node, graph, isa));
  plan.scalars = std::move(graph.scalars);
  return plan;
}

Plan plan_fused(Graph graph, Isa isa) {
  const std::vector<Stage> stages = fused_stages(graph);
  Plan plan = lay_out(graph, stages, isa);
  // Generated code reaches its slots by displacements of 32 bits.
  if (plan.scratch_bytes > INT32_MAX / 2) throw ExecutableMemory::Refused{};
  Generator generator(graph, isa, plan.slot_bytes, plan.scratch_bytes / plan.slot_bytes);
  std::vector<std::size_t> offsets;
  for (const Stage& stage : stages) {
    if (stage.is_fused) offsets.push_back(generator.add_loop(stage.nodes));
  }
  plan.code = ExecutableMemory(generator.code());
  plan.scratch_bytes += generator.spill_bytes();

  auto offset = offsets.begin();
  for (const Stage& stage : stages) {
    plan.body.push_back(stage.is_fused ? Step{.loop = plan.code.function_at<Loop>(*offset++)}
                                       : kernel_step(stage.nodes.front(), graph, isa));
  }
  plan.scalars = std::move(graph.scalars);
  return plan;
}

}  // namespace formula77
