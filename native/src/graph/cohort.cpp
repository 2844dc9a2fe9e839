#include "graph/cohort.h"

#include <algorithm>
#include <cstring>

#include "graph/moves.h"

namespace formula77 {
namespace {

// Rough nanoseconds for one value: to move it to another lane, and to copy it under a mask.
constexpr double kMoveCost = 0.4;
constexpr double kBlendCost = 0.07;

// All NaNs count as one value. This looks at bits, since a comparison could raise a flag.
bool are_same(Kind kind, const std::byte* a, const std::byte* b, std::size_t lane) {
  const auto bits_in = [&](const std::byte* column) {
    std::uint64_t bits = 0;
    move_lanes(kind, reinterpret_cast<std::byte*>(&bits), InTurn{}, column, Repeated{lane}, 1);
    return bits;
  };
  const auto is_nan = [&](std::uint64_t bits) {
    if (kind == Kind::kF32) return (bits & INT32_MAX) > 0x7f80'0000;
    return kind == Kind::kF64 && (bits & INT64_MAX) > 0x7ff0'0000'0000'0000;
  };
  return bits_in(a) == bits_in(b) || (is_nan(bits_in(a)) && is_nan(bits_in(b)));
}

}  // namespace

std::size_t Cohort::list(LaneList& list, const LaneSet& lanes) const {
  return task_.kernels.list(list.data(), lanes.words(), LaneSet::words_for(span_));
}

void Cohort::lay_out(const std::vector<bool>& single) {
  const ColumnLayout layout(node_->exact);
  while (own_.size() < layout.marks()) own_.push_back(pool_.make());
  planes_.resize(std::max(planes_.size(), 1 + node_->exact.marked.size()));
  columns_.assign(own_.begin(), own_.begin() + static_cast<std::ptrdiff_t>(layout.marks()));
  columns_.push_back(reinterpret_cast<std::byte*>(planes_.data()));
  first_output_ = layout.output(0);
  reads_.clear();
  sources_.clear();
  for (std::size_t column = 0; column < node_->reads.size(); column++) {
    if (single[column]) continue;
    const CellId cell = node_->reads[column];
    reads_.push_back({column, cell, task_.graph.cells[cell].kind});
    sources_.push_back(strip_->memory.cell(cell));
  }
}

void Cohort::enter(GraphStrip& strip, const GraphNode& node, const std::vector<bool>& single,
                   const LaneSet& homes) {
  strip_ = &strip;
  node_ = &node;
  lay_out(single);
  span_ = strip.span;
  active_ = homes;
  count_ = task_.kernels.count(homes.words(), LaneSet::words_for(span_));
  is_packed_ = false;
  leader_ = homes.first();
  waste_ = 0;
  if (is_packing_worthwhile()) return pack(sources_);
  for (const Read& read : reads_) {
    std::byte* cell = strip.memory.cell(read.cell);
    if (count_ == padded_span()) {
      columns_[read.column] = cell;
    } else {
      task_.kernels_for(read.kind).shield(own_[read.column], homes.words(), cell, leader_, padded_span());
    }
  }
}

bool Cohort::is_packing_worthwhile() {
  const auto idle = static_cast<double>(padded_span() - round_up(count_, kGranule));
  if (idle == 0) return false;
  const NodeTraits& traits = node_->traits;
  const auto count = static_cast<double>(count_);
  const auto columns = static_cast<double>(reads_.size() + node_->writes.size());
  const auto accesses = static_cast<double>(traits.array_accesses);
  // In place, rows that share a subscript fetch and store whole vectors.
  const double in_place =
      idle * traits.nanoseconds_per_row + static_cast<double>(span_) * accesses * 2 * kBlendCost;
  waste_ = std::max(0.0, waste_ + in_place - count * accesses * 2 * kMoveCost);
  const double blending = traits.loop_edge ? 0 : static_cast<double>(span_) * columns * kBlendCost;
  return waste_ + blending > count * (columns + 2) * kMoveCost;
}

void Cohort::pack_if_worthwhile() {
  if (is_packed_ || !is_packing_worthwhile()) return;
  sources_.clear();
  for (const Read& read : reads_) sources_.push_back(columns_[read.column]);
  pack(sources_);
}

// A source may be the cohort's own column, since no value moves to a later lane.
void Cohort::pack(const std::vector<const std::byte*>& sources) {
  list(homes_, active_);
  for (std::size_t i = 0; i < reads_.size(); i++) {
    const Read& read = reads_[i];
    columns_[read.column] = own_[read.column];
    move_lanes(read.kind, own_[read.column], InTurn{}, sources[i], homes_.data(), count_);
  }
  is_packed_ = true;
  pad();
}

// For packed rows: the rest of the last granule repeats the first lane.
void Cohort::pad() {
  span_ = count_;
  active_ = LaneSet::below(count_);
  for (const Read& read : reads_) {
    fill_lanes(read.kind, columns_[read.column], span_, padded_span(), columns_[read.column]);
  }
  std::fill(homes_.data() + span_, homes_.data() + padded_span(), homes_[0]);
}

void Cohort::clear_marks(Range lanes) {
  for (std::size_t index = 0; index <= node_->exact.marked.size(); index++) {
    LaneBits* words = planes_[index].words();
    std::fill(words + lanes.begin / LaneSet::kWordLanes, words + LaneSet::words_for(lanes.end), 0);
  }
}

void Cohort::add_homes(LaneSet& homes, const LaneSet& lanes) const {
  if (is_packed_) {
    lanes.for_each([&](std::size_t lane) { homes.add(static_cast<std::size_t>(homes_[lane])); });
  } else {
    homes |= lanes;
  }
}

void Cohort::fetch(const Operands& operands, std::size_t lane) {
  const ArrayLanes& array = strip_->memory.array(operands.immediate);
  const ValueKernels& kernels = task_.kernels_for(task_.graph.arrays[operands.immediate].kind);
  ArrayRows rows = {.first = static_cast<Lane>(lane)};
  if (is_packed_) {
    rows.homes = &homes_[lane];
  } else if (count_ < padded_span()) {
    rows.mask = active_.words();
    rows.leader = leader_;
  }
  kernels.fetch(operands.results[0], array, operands.args[0], rows, operands.count);
}

Arg Cohort::argument(const Operand& operand) const {
  return operand.port ? Arg{output(*operand.port), false} : Arg{&operand.constant, true};
}

void Cohort::make_stores() {
  for (const Store& store : node_->stores) {
    const LaneSet mask = store.guard_plane == kNoPlane ? active_ : active_ & planes_[store.guard_plane];
    if (mask.is_empty()) continue;
    const ArrayLanes& array = strip_->memory.array(store.array);
    const auto store_at = [&](Arg offsets) {
      task_.kernels_for(task_.graph.arrays[store.array].kind)
          .store(array, mask.words(), offsets, argument(store.value), is_packed_ ? homes_.data() : nullptr,
                 padded_span());
    };
    if (store.offset) {
      store_at(argument(*store.offset));
    } else {
      for (std::int32_t offset = 0; offset < array.size; offset++) store_at({&offset, true});
    }
  }
}

LaneSet Cohort::find_unchanged() const {
  LaneSet unchanged;
  active_.for_each([&](std::size_t lane) {
    const auto is_same = [&](Carried cell) {
      return are_same(node_->exact.inputs[cell.read].kind, columns_[cell.read], output(cell.write), lane);
    };
    if (std::all_of(node_->traits.carried.begin(), node_->traits.carried.end(), is_same)) unchanged.add(lane);
  });
  return unchanged;
}

void Cohort::save(const LaneSet& lanes, std::uint64_t turns, bool may_come_back) {
  const Edge* loop = turns > 0 ? &node_->edges[*node_->traits.loop_edge] : nullptr;
  const std::size_t count = task_.kernels.count(lanes.words(), LaneSet::words_for(span_));
  if (!is_packed_ && static_cast<double>(count) * 2 * kMoveCost > static_cast<double>(span_) * kBlendCost) {
    save_in_place(lanes, count, may_come_back);
    if (loop && count == span_) strip_->counts[loop->counter].add_to_all(turns * loop->amount);
    if (loop && count < span_) strip_->counts[loop->counter].add(lanes, turns * loop->amount);
    return;
  }
  const bool is_in_turn = is_packed_ && count == count_;
  const Lane* homes = is_in_turn ? homes_.data() : second_list_.data();
  if (!is_in_turn) {
    list(first_list_, lanes);
    for (std::size_t i = 0; i < count; i++)
      second_list_[i] = is_packed_ ? homes_[first_list_[i]] : first_list_[i];
  }
  for (std::size_t write = 0; write < node_->writes.size(); write++) {
    if (!may_come_back && !node_->traits.is_needed_later[write]) continue;
    const Kind kind = node_->exact.outputs[write].kind;
    std::byte* cell = strip_->memory.cell(node_->writes[write]);
    if (is_in_turn) {
      move_lanes(kind, cell, homes, output(write), InTurn{}, count);
    } else {
      move_lanes(kind, cell, homes, output(write), first_list_.data(), count);
    }
  }
  if (!loop) return;
  std::uint64_t* counts = strip_->counts[loop->counter].own_parts();
  for (std::size_t i = 0; i < count; i++) counts[homes[i]] += turns * loop->amount;
}

void Cohort::save_in_place(const LaneSet& lanes, std::size_t count, bool may_come_back) {
  for (std::size_t write = 0; write < node_->writes.size(); write++) {
    if (!may_come_back && !node_->traits.is_needed_later[write]) continue;
    std::byte*& cell = strip_->memory.cell(node_->writes[write]);
    if (count == span_) {
      // The output keeps its address, for the selector's sake.
      std::swap(cell, own_[first_output_ + write]);
    } else {
      const ValueKernels& kernels = task_.kernels_for(node_->exact.outputs[write].kind);
      kernels.blend(cell, lanes.words(), {output(write), false}, cell, padded_span());
      waste_ += static_cast<double>(span_) * kBlendCost;
    }
  }
}

void Cohort::carry() {
  for (const auto [read, write] : node_->traits.carried) {
    const std::size_t written = first_output_ + write;
    std::swap(own_[read], own_[written]);
    columns_[read] = own_[read];
    columns_[written] = own_[written];
  }
}

void Cohort::drop(const LaneSet& lanes) {
  active_ -= lanes;
  count_ = task_.kernels.count(active_.words(), LaneSet::words_for(span_));
  if (is_packed_) return fill_holes(lanes);
  waste_ += static_cast<double>(span_ * reads_.size()) * kBlendCost;
  pack_if_worthwhile();
  if (is_packed_) return;
  leader_ = active_.first();
  for (const Read& read : reads_) {
    task_.kernels_for(read.kind).shield(own_[read.column], active_.words(), columns_[read.column], leader_,
                                        padded_span());
    columns_[read.column] = own_[read.column];
  }
}

// The last rows move into the lanes that were left.
void Cohort::fill_holes(const LaneSet& lanes) {
  const LaneSet kept = LaneSet::below(count_);
  const std::size_t moves = list(first_list_, lanes & kept);
  list(second_list_, active_ - kept);
  for (const Read& read : reads_) {
    std::byte* column = columns_[read.column];
    move_lanes(read.kind, column, first_list_.data(), column, second_list_.data(), moves);
  }
  for (std::size_t i = 0; i < moves; i++) homes_[first_list_[i]] = homes_[second_list_[i]];
  pad();
}

}  // namespace formula77
