#include "graph/fault_log.h"

#include <algorithm>
#include <cstring>
#include <tuple>

namespace formula77 {
namespace {

void merge(PlaceTallies& total, const PlaceTallies& more) {
  for (const auto& [place, added] : more) {
    const auto [entry, is_new] = total.try_emplace(place, added);
    if (is_new) continue;
    const std::size_t count = entry->second.tally.count + added.tally.count;
    if (added.tally.row < entry->second.tally.row) entry->second = added;
    entry->second.tally.count = count;
  }
}

void lower_to(std::atomic<std::size_t>& shared, std::size_t value) {
  std::size_t seen = shared.load();
  while (value < seen && !shared.compare_exchange_weak(seen, value)) continue;
}

}  // namespace

void FaultLog::start(Range piece) {
  piece_ = piece;
  stop_row_ = SIZE_MAX;
  by_place_.clear();
  has_status_.clear();
  if (task_.job.status) std::memset(task_.job.status->data + piece.begin, 0, piece.size());
}

FaultLog::Record& FaultLog::record_of(std::uint32_t place) {
  const auto [entry, is_new] = by_place_.try_emplace(place);
  if (is_new) entry->second = {{{0, 0, SIZE_MAX}, 0}, std::vector<bool>(piece_.size())};
  return entry->second;
}

void FaultLog::write_status(const GraphCheck& check, std::size_t row) {
  has_status_.resize(piece_.size());
  if (has_status_[row - piece_.begin]) return;
  has_status_[row - piece_.begin] = !check.gives_way;
  task_.job.status->data[row] = std::byte{check.code};
}

void FaultLog::add(std::uint32_t number, std::size_t row) {
  if (row >= stop_row_) return;
  const GraphCheck& check = task_.graph.checks[number];
  if (check.is_fatal && task_.job.stops_at_fault) {
    stop_row_ = row;
    lower_to(task_.stop_row, row);
  }
  if (task_.job.status) write_status(check, row);
  auto& [first, has_failed] = record_of(check.place);
  if (has_failed[row - piece_.begin]) return;
  has_failed[row - piece_.begin] = true;
  first.tally.count++;
  if (row < first.tally.row) first = {{number, first.tally.count, row}, clock_++};
}

PlaceTallies FaultLog::finish() {
  PlaceTallies tallies;
  for (auto& [place, record] : by_place_) {
    if (stop_row_ != SIZE_MAX) {
      const auto begin = record.has_failed.begin();
      const auto end = begin + static_cast<std::ptrdiff_t>(stop_row_ + 1 - piece_.begin);
      record.first.tally.count = static_cast<std::size_t>(std::count(begin, end, true));
    }
    if (record.first.tally.count > 0) tallies.emplace(place, record.first);
  }
  return tallies;
}

void JobTallies::add(Range piece, const PlaceTallies& tallies) {
  if (tallies.empty()) return;
  const std::lock_guard lock(mutex_);
  merge(by_piece_[task_.job.stops_at_fault ? piece.begin : 0], tallies);
}

std::vector<Tally> JobTallies::in_order() {
  PlaceTallies total;
  for (const auto& [first_row, tallies] : by_piece_) {
    if (first_row <= task_.stop_row) merge(total, tallies);
  }
  std::vector<PlaceTally> timed;
  for (const auto& entry : total) timed.push_back(entry.second);
  std::sort(timed.begin(), timed.end(), [](const PlaceTally& a, const PlaceTally& b) {
    return std::tie(a.tally.row, a.time) < std::tie(b.tally.row, b.time);
  });
  std::vector<Tally> tallies;
  for (const PlaceTally& entry : timed) tallies.push_back(entry.tally);
  return tallies;
}

}  // namespace formula77
