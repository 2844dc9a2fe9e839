// Scratch memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace formula77 {

inline constexpr std::size_t kCacheLine = 64;

constexpr std::size_t round_up(std::size_t value, std::size_t multiple) {
  return (value + multiple - 1) / multiple * multiple;
}

constexpr std::size_t round_down(std::size_t value, std::size_t multiple) { return value - value % multiple; }

// Bytes that start on a cache line and hold no value at first.
class Buffer {
 public:
  Buffer() = default;
  // Aligned by hand, because the aligned `operator new` is several times slower for small sizes.
  explicit Buffer(std::size_t bytes) : storage_(new std::byte[bytes + kCacheLine - 1]) {}

  std::byte* data() const {
    const auto address = reinterpret_cast<std::uintptr_t>(storage_.get());
    return storage_.get() + (round_up(address, kCacheLine) - address);
  }

 private:
  std::unique_ptr<std::byte[]> storage_;
};

}  // namespace formula77
