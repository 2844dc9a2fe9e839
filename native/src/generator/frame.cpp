#include "generator/frame.h"

#include <algorithm>

namespace formula77::x86 {

std::uint32_t ConstantPool::intern(const std::vector<Scalar>& cells) {
  const auto [entry, is_new] = indexes_.try_emplace(cells, static_cast<std::uint32_t>(scalars_.size()));
  if (is_new) scalars_.insert(scalars_.end(), cells.begin(), cells.end());
  return entry->second;
}

Address Frame::rows_later(Address address, std::size_t rows) {
  if (address.base == kDoubts) return address + rows / 8;
  return address + rows * address.scale * (address.index == kTwiceRow ? 2 : 1);
}

Address Frame::row_of(Location location, Kind kind) const {
  if (location.space == Space::kSlot) {
    return Address{kScratch, 0, kTileRow, static_cast<std::uint8_t>(lane_bytes(kind))} +
           location.index * slot_bytes_;
  }
  const auto is_same = [&](Location column) { return column.index == location.index; };
  const auto place =
      static_cast<std::size_t>(std::find_if(columns_.begin(), columns_.end(), is_same) - columns_.begin());
  Address address = location.row_bytes == 16 ? Address{kFarColumn, 0, kTwiceRow, 8}
                                             : Address{kFarColumn, 0, kRow, location.row_bytes};
  if (place < near_count()) {
    address.base = kColumnRegisters[place];
  } else {
    address.far_column = location.index;
  }
  return address;
}

std::size_t Frame::near_count() const {
  return columns_.size() <= kColumnRegisters.size() ? columns_.size() : kColumnRegisters.size() - 2;
}

std::span<const General> Frame::borrowed_registers() const {
  const std::size_t used = std::clamp(columns_.size(), kFreeColumnRegisters, kColumnRegisters.size());
  return std::span(kColumnRegisters).first(used).subspan(kFreeColumnRegisters);
}

}  // namespace formula77::x86
