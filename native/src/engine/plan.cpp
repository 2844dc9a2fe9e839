#include "engine/plan.h"

#include <algorithm>
#include <map>

#include "engine/buffer.h"
#include "engine/schedule.h"

namespace formula77 {
namespace {

Kernel kernel_of(const Action& action, [[maybe_unused]] Isa isa) {
  const bool is_interleaved = action.column.row_bytes == 2 * element_bytes(action.kind);
  // A node's bools are copied as they are.
  const bool is_word = action.kind == Kind::kBool && action.column.row_bytes == lane_bytes(Kind::kBool);
  const Kind kind = is_word ? Kind::kI32 : action.kind;
#if defined(__x86_64__)
  if (isa == Isa::kAvx512) return avx512::find_kernel(action.family, kind, is_interleaved);
  if (isa == Isa::kAvx2) return avx2::find_kernel(action.family, kind, is_interleaved);
#endif
  return baseline::find_kernel(action.family, kind, is_interleaved);
}

Call kernel_call(const Action& action, const Dataflow& dataflow, Isa isa) {
  Call call = {.kernel = kernel_of(action, isa),
               .family = action.family,
               .is_elementary = action.is_elementary,
               .immediate = action.immediate};
  for (const ValueId id : action.args()) call.args[call.arg_count++] = dataflow.values[id].home;
  for (const ValueId id : action.results()) call.results[call.result_count++] = dataflow.values[id].home;
  if (action.family == Family::kInput) {
    call.args[call.arg_count++] = action.column;
  } else if (action.column.space == Space::kColumn) {
    call.results[call.result_count++] = action.column;
  }
  return call;
}

// Long tiles spread the cost of each call, and short ones keep the slots in the first-level cache. With
// too many slots for that, all that matters is that the scratch memory stays small.
std::size_t choose_tile_rows(std::size_t slot_count, std::size_t widest_lane) {
  constexpr std::size_t kCacheBytes = 16 << 10;
  constexpr std::size_t kScratchBytes = 1 << 20;
  constexpr std::size_t kShortTile = 256;
  constexpr std::size_t kLongTile = 1024;
  if (slot_count == 0) return 8 * kLongTile;
  const std::size_t row_bytes = slot_count * widest_lane;
  const std::size_t for_cache = std::clamp(round_down(kCacheBytes / row_bytes, 64), kShortTile, kLongTile);
  return std::clamp(round_down(kScratchBytes / row_bytes, kGranule), kGranule, for_cache);
}

// Memory would idle while elementary functions run, and then hold up the loops between them. But a large
// burst of prefetches stalls as those loops do, so this pays only with several functions to spread it over.
void plan_prefetches(const Dataflow& dataflow, Plan& plan) {
  constexpr std::size_t kMostBurstBytes = 6 << 10;
  constexpr std::size_t kMostTileBytes = 64 << 10;
  std::map<std::uint32_t, Location> columns;
  const auto note = [&](Location location) {
    if (location.space == Space::kColumn) columns[location.index] = location;
  };
  std::size_t functions = 0;
  for (const Action& action : dataflow.body) {
    note(action.column);
    functions += action.is_elementary;
  }
  for (const Value& value : dataflow.values) note(value.home);
  std::size_t tile_bytes = 0;
  for (const auto& [index, column] : columns) tile_bytes += plan.tile_rows * column.row_bytes;
  if (functions == 0 || tile_bytes > std::min(functions * kMostBurstBytes, kMostTileBytes)) return;
  plan.prefetch_rows = plan.tile_rows / functions;
  for (const auto& [index, column] : columns) plan.prefetched.push_back(column);
}

// Everything but the body's calls.
Plan lay_out(Dataflow& dataflow, std::span<const Phase> phases, Isa isa) {
  const std::size_t slot_count = assign_slots(phases, dataflow.values);
  const auto is_wide = [](const Value& value) {
    return value.kind == Kind::kF64 && value.home.space == Space::kSlot;
  };
  const std::size_t widest_lane =
      std::any_of(dataflow.values.begin(), dataflow.values.end(), is_wide) ? 8 : 4;

  Plan plan;
  plan.tile_rows = choose_tile_rows(slot_count, widest_lane);
  plan.slot_bytes = plan.tile_rows * widest_lane;
  plan.scratch_bytes = slot_count * plan.slot_bytes;
  plan.writes_marks = std::any_of(dataflow.body.begin(), dataflow.body.end(), [](const Action& action) {
    return (action.family == Family::kDoubt && action.immediate == 0) || action.family == Family::kCheck;
  });
  for (const Action& action : dataflow.prelude) plan.prelude.push_back(kernel_call(action, dataflow, isa));
  if (!dataflow.is_node) plan_prefetches(dataflow, plan);
  plan.body.reserve(phases.size());
  return plan;
}

}  // namespace

Plan plan_kernels(Dataflow dataflow, Isa isa) {
  Plan plan = lay_out(dataflow, kernel_phases(dataflow), isa);
  for (const Action& action : dataflow.body) plan.body.push_back(kernel_call(action, dataflow, isa));
  plan.scalars = std::move(dataflow.scalars);
  return plan;
}

Plan plan_fused(Dataflow dataflow, Isa isa) {
  const std::vector<Phase> phases = fused_phases(dataflow);
  Plan plan = lay_out(dataflow, phases, isa);
  // Generated code reaches its slots by displacements of 32 bits.
  if (plan.scratch_bytes > INT32_MAX / 2) throw ExecutableMemory::Refused{};
  Generator generator(dataflow, isa, plan.slot_bytes, plan.scratch_bytes / plan.slot_bytes);
  std::vector<std::size_t> offsets;
  for (const Phase& phase : phases) {
    if (phase.is_fused) offsets.push_back(generator.add_loop(phase.actions));
  }
  plan.is_final = true;
  plan.code = ExecutableMemory(generator.code());
  plan.scratch_bytes += generator.spill_bytes();

  auto offset = offsets.begin();
  for (const Phase& phase : phases) {
    plan.body.push_back(phase.is_fused ? Call{.loop = plan.code.function_at<Loop>(*offset++)}
                                       : kernel_call(phase.actions.front(), dataflow, isa));
  }
  plan.scalars = std::move(dataflow.scalars);
  return plan;
}

}  // namespace formula77
