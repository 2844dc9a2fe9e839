// Some of the lanes of a strip.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>

#include "engine/buffer.h"
#include "engine/dataflow.h"
#include "kernels/lane_kernels.h"

namespace formula77 {

inline constexpr std::size_t kMostLanes = 8 * kPlaneBytes;

// With room for what LaneKernels::list writes past the end.
using LaneList = std::array<Lane, kMostLanes + kGranule>;

// Laid out as a plane of marks is, so that generated code can write one.
class alignas(16) LaneSet {
 public:
  static constexpr std::size_t kWordLanes = 64;

  // Word by word, since GCC would clear the whole with an instruction that is slow to start.
  LaneSet() {
#pragma GCC unroll 32
    for (LaneBits& word : words_) word = 0;
  }

  static constexpr std::size_t words_for(std::size_t lanes) {
    return round_up(lanes, kWordLanes) / kWordLanes;
  }

  // The lanes from 0 up to `end`.
  static LaneSet below(std::size_t end) {
    LaneSet set;
    std::fill_n(set.words_.begin(), end / kWordLanes, ~LaneBits{0});
    if (end % kWordLanes != 0) set.words_[end / kWordLanes] = bit_of(end) - 1;
    return set;
  }

  LaneBits* words() { return words_.data(); }
  const LaneBits* words() const { return words_.data(); }
  const std::byte* bytes() const { return reinterpret_cast<const std::byte*>(words_.data()); }

  bool has(std::size_t lane) const { return (words_[lane / kWordLanes] & bit_of(lane)) != 0; }
  void add(std::size_t lane) { words_[lane / kWordLanes] |= bit_of(lane); }

  bool is_empty() const {
    LaneBits any = 0;
    for (const LaneBits word : words_) any |= word;
    return any == 0;
  }

  // It must not be empty.
  Lane first() const {
    std::size_t word = 0;
    while (words_[word] == 0) word++;
    return static_cast<Lane>(word * kWordLanes) + std::countr_zero(words_[word]);
  }

  // In rising order.
  template <class Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t word = 0; word < words_.size(); word++) {
      for (LaneBits bits = words_[word]; bits != 0; bits &= bits - 1) {
        visit(word * kWordLanes + static_cast<std::size_t>(std::countr_zero(bits)));
      }
    }
  }

  LaneSet& operator|=(const LaneSet& other) {
    return combine(other, [](LaneBits a, LaneBits b) { return a | b; });
  }
  LaneSet& operator&=(const LaneSet& other) {
    return combine(other, [](LaneBits a, LaneBits b) { return a & b; });
  }
  LaneSet& operator-=(const LaneSet& other) {
    return combine(other, [](LaneBits a, LaneBits b) { return a & ~b; });
  }
  friend LaneSet operator&(LaneSet a, const LaneSet& b) { return a &= b; }
  friend LaneSet operator-(LaneSet a, const LaneSet& b) { return a -= b; }

 private:
  static constexpr LaneBits bit_of(std::size_t lane) { return LaneBits{1} << lane % kWordLanes; }

  template <class Operation>
  LaneSet& combine(const LaneSet& other, Operation operation) {
    for (std::size_t word = 0; word < words_.size(); word++)
      words_[word] = operation(words_[word], other.words_[word]);
    return *this;
  }

  std::array<LaneBits, kMostLanes / kWordLanes> words_;
};

static_assert(sizeof(LaneSet) == kPlaneBytes);

}  // namespace formula77
