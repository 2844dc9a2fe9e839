// The rows of a strip that run a node together, and the columns that the node's plans work on.
#pragma once

#include <span>
#include <vector>

#include "graph/strip.h"

namespace formula77 {

// Plans compute whole granules and know of no masks. So each idle lane repeats the work of an active one, and
// can neither raise a flag nor take a slow path of its own.
//
// A row's lane in the strip is its home. Lanes here are the same, until the rows are packed.
class Cohort {
 public:
  Cohort(const GraphTask& task, ColumnPool& pool) : task_(task), pool_(pool) {}

  // `single` tells which of the node's reads have no column.
  void enter(GraphStrip& strip, const GraphNode& node, const std::vector<bool>& single, const LaneSet& homes);

  // In the order of ColumnLayout.
  std::span<std::byte* const> columns() const { return columns_; }
  const std::byte* output(std::size_t port) const { return columns_[first_output_ + port]; }
  // Plane 0 has the doubts. Marks in lanes that are not active mean nothing.
  LaneSet& plane(std::size_t index) { return planes_[index]; }
  void clear_marks(Range lanes);

  // The lanes to compute.
  std::size_t span() const { return span_; }
  const LaneSet& active() const { return active_; }
  std::size_t count() const { return count_; }
  std::size_t row_of(std::size_t lane) const { return strip_->row_of(is_packed_ ? homes_[lane] : lane); }
  // Adds the homes of these lanes to a set.
  void add_homes(LaneSet& homes, const LaneSet& lanes) const;

  // The operands start at `lane`.
  void fetch(const Operands& operands, std::size_t lane);
  void make_stores();

  // The active lanes in which the turn just run has changed no cell.
  LaneSet find_unchanged() const;

  // For rows that leave: saves what the node wrote, and counts the turns that they took by its loop edge.
  void save(const LaneSet& lanes, std::uint64_t turns, bool may_come_back);
  // Makes the node's writes its reads, for another turn.
  void carry();
  // Goes on without these lanes, which are not all.
  void drop(const LaneSet& lanes);
  // Packs the rows, once idle lanes have cost as much as that will.
  void pack_if_worthwhile();

 private:
  struct Read {
    std::size_t column;
    CellId cell;
    Kind kind;
  };

  std::size_t padded_span() const { return round_up(span_, kGranule); }
  std::size_t list(LaneList& list, const LaneSet& lanes) const;
  void lay_out(const std::vector<bool>& single);
  bool is_packing_worthwhile();
  void pack(const std::vector<const std::byte*>& sources);
  void pad();
  void fill_holes(const LaneSet& lanes);
  void save_in_place(const LaneSet& lanes, std::size_t count, bool may_come_back);
  Arg argument(const Operand& operand) const;

  const GraphTask& task_;
  ColumnPool& pool_;
  GraphStrip* strip_ = nullptr;
  const GraphNode* node_ = nullptr;
  std::vector<Read> reads_;
  std::size_t first_output_ = 0;

  // A column is the cohort's own at the same place, or else a cell that is read where it lies.
  std::vector<std::byte*> columns_;
  std::vector<std::byte*> own_;
  std::vector<const std::byte*> sources_;
  std::vector<LaneSet> planes_;

  std::size_t span_ = 0;
  LaneSet active_;
  std::size_t count_ = 0;
  bool is_packed_ = false;
  // In place: the active lane that the idle ones repeat.
  Lane leader_ = 0;
  // In place: nanoseconds lost so far by not packing.
  double waste_ = 0;
  // Packed: the home of each lane.
  LaneList homes_;
  LaneList first_list_;
  LaneList second_list_;
};

}  // namespace formula77
