// What a generated loop keeps in its general registers, and so where it finds each value in memory.
#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "engine/dataflow.h"
#include "generator/assembler.h"

namespace formula77::x86 {

// A loop's arguments, in the order of the System V calling convention.
inline constexpr General kColumnTable = kRdi;
inline constexpr General kScratch = kRsi;
inline constexpr General kRow = kRdx;
inline constexpr General kEnd = kRcx;
inline constexpr General kScalars = kR8;
inline constexpr General kDoubts = kR9;

// The row's place in its tile, and so in a slot. It takes over kColumnTable once the columns' addresses are
// loaded.
inline constexpr General kTileRow = kRdi;
// An address can scale its index by 8 at most, and a double complex takes 16 bytes.
inline constexpr General kTwiceRow = kRax;
// The loop must restore all but the first two.
inline constexpr std::array kColumnRegisters = {kR10, kR11, kRbx, kRbp, kR12, kR13, kR14, kR15};
inline constexpr std::size_t kFreeColumnRegisters = 2;
// Columns that get no register of their own are called far. Where there are any, one register points to the
// table of columns, and another is loaded with a far column's address before each use.
inline constexpr General kFarTable = kR14;
inline constexpr General kFarColumn = kR15;

// Adds what generated code needs to a dataflow's scalars.
class ConstantPool {
 public:
  explicit ConstantPool(std::vector<Scalar>& scalars) : scalars_(scalars) {}

  // Gives the index of the first of the cells.
  std::uint32_t intern(const std::vector<Scalar>& cells);

 private:
  std::vector<Scalar>& scalars_;
  std::map<std::vector<Scalar>, std::uint32_t> indexes_;
};

class Frame {
 public:
  Frame(std::size_t slot_bytes, std::vector<Location> columns)
      : slot_bytes_(slot_bytes), columns_(std::move(columns)) {}

  static Address scalar(std::uint32_t index) { return Address{kScalars} + index * sizeof(Scalar); }

  static Address rows_later(Address address, std::size_t rows);

  // Where the current row is in a slot or a column.
  Address row_of(Location location, Kind kind) const;

  // The first `near_count` have a register each, in this order.
  std::span<const Location> columns() const { return columns_; }
  std::size_t near_count() const;
  // Those that the loop must restore.
  std::span<const General> borrowed_registers() const;

 private:
  std::size_t slot_bytes_;
  std::vector<Location> columns_;
};

}  // namespace formula77::x86
