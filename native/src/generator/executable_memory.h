// Pages that hold generated code. They are never writable and executable at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>

namespace formula77 {

class ExecutableMemory {
 public:
  // The system gave no pages, or its policy forbids executing them.
  struct Refused {};

  ExecutableMemory() = default;
  // Throws Refused.
  explicit ExecutableMemory(std::span<const std::uint8_t> code);

  template <class Function>
  Function function_at(std::size_t offset) const {
    return reinterpret_cast<Function>(pages_.get() + offset);
  }

 private:
  struct Unmap {
    std::size_t bytes;
    void operator()(std::uint8_t* pages) const;
  };

  std::unique_ptr<std::uint8_t, Unmap> pages_;
};

}  // namespace formula77
