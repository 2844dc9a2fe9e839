#include "generator/generator.h"

#include <algorithm>
#include <cstdlib>

#include "engine/buffer.h"
#include "generator/allocator.h"
#include "generator/translator.h"

namespace formula77 {

using namespace x86;

bool can_fuse(const Node& node) {
  switch (node.family) {
    case Family::kCheck:
    case Family::kLoad:
    case Family::kPowi:
    case Family::kPowiOverflows:
    case Family::kCpowi:
      return false;
    case Family::kRem:
      return node.kind == Kind::kI32;
    default:
      return !node.is_elementary;
  }
}

std::size_t Generator::add_loop(std::span<const Node> nodes) {
  Frame frame(slot_bytes_);
  LaneWriter body(assembler_.isa(), pool_);
  Translator translator(graph_, frame, body);
  for (const Node& node : nodes) translator.add(node);
  const bool has_doubts = translator.finish();

  const std::size_t entry = code().size();
  Allocator allocator(body.listing(), assembler_, Address{kScratch} + slot_count_ * slot_bytes_);
  enter(frame);
  allocator.emit_invariants();
  assembler_.align(32);
  const std::size_t top = code().size();
  start_turn(frame);
  allocator.emit_body();
  end_turn(has_doubts, top);
  leave(frame);
  spill_bytes_ = std::max(spill_bytes_, allocator.spill_bytes());
  return entry;
}

void Generator::enter(const Frame& frame) {
  for (std::size_t i = 0; i < frame.columns().size(); i++) {
    if (i >= kFreeColumnRegisters) assembler_.push(kColumnRegisters[i]);
    assembler_.load(kColumnRegisters[i], Address{kColumnTable} + frame.columns()[i].index * sizeof(void*));
  }
  assembler_.clear(kStripRow);
}

void Generator::start_turn(Frame& frame) {
  const auto is_double_complex = [](Location column) { return column.row_bytes == 16; };
  if (std::any_of(frame.columns().begin(), frame.columns().end(), is_double_complex)) {
    assembler_.load_address(kTwiceRow, {kRow, 0, kRow});
  }
  const char* e = getenv("PF");
  const std::size_t ahead = e ? atoi(e) : 0;
  if (ahead)
    for (const Location column : frame.columns()) {
      for (std::size_t at = 0; at < rows_per_turn() * column.row_bytes; at += kCacheLine) {
        assembler_.prefetch(frame.row_of(column, Kind::kNone) + (ahead * column.row_bytes + at));
      }
    }
}

void Generator::end_turn(bool has_doubts, std::size_t top) {
  if (has_doubts) {
    assembler_.or_from_rax({kDoubts}, rows_per_turn() / 8);
    assembler_.load_address(kDoubts, Address{kDoubts} + rows_per_turn() / 8);
  }
  assembler_.load_address(kStripRow, Address{kStripRow} + rows_per_turn());
  assembler_.load_address(kRow, Address{kRow} + rows_per_turn());
  assembler_.repeat_while_below(kRow, kEnd, top);
}

void Generator::leave(const Frame& frame) {
  for (std::size_t i = frame.columns().size(); i-- > kFreeColumnRegisters;)
    assembler_.pop(kColumnRegisters[i]);
  assembler_.leave();
}

}  // namespace formula77
