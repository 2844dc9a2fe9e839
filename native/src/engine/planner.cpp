#include "engine/planner.h"

#include <algorithm>

namespace formula77 {

void Planner::expect(std::size_t rows) {
  // Calling a kernel costs about as much as running it over this many rows.
  constexpr std::size_t kRowsPerCall = 128;
  rows_.fetch_add(std::max(rows, kRowsPerCall), std::memory_order_relaxed);
}

bool Planner::should_fuse() const {
  if (settings_.fuse == When::kNever || was_refused_ || !can_generate(settings_.isa)) return false;
  // Rough nanoseconds. Most of the fixed cost is mapping and protecting the pages.
  constexpr double kFixedCost = 20'000;
  constexpr double kCostPerInstruction = 500;
  constexpr double kSavingPerInstructionAndRow = 0.03;
  const auto instructions = static_cast<double>(tape_.instructions.size());
  const auto rows = static_cast<double>(rows_.load(std::memory_order_relaxed));
  const double saving = kSavingPerInstructionAndRow * instructions * rows;
  return settings_.fuse == When::kAlways || saving > kFixedCost + kCostPerInstruction * instructions;
}

const Plan& Planner::plan() {
  const std::lock_guard lock(mutex_);
  if (!fused_ && should_fuse()) {
    try {
      fused_ =
          std::make_unique<Plan>(plan_fused(build_dataflow(tape_, single_, flag_doubts_), settings_.isa));
    } catch (const ExecutableMemory::Refused&) {
      was_refused_ = true;
    }
  }
  if (fused_) return *fused_;
  if (!on_kernels_) {
    on_kernels_ =
        std::make_unique<Plan>(plan_kernels(build_dataflow(tape_, single_, flag_doubts_), settings_.isa));
  }
  return *on_kernels_;
}

bool Planner::has_generated_code() const {
  const std::lock_guard lock(mutex_);
  return fused_ != nullptr;
}

}  // namespace formula77
