// What the driver needs of the operating system.
#pragma once

#include <cstddef>
#include <cstdio>
#include <span>

namespace formula77::driver {

std::size_t page_bytes();

// Pages that may not be touched until they are opened. Throws std::bad_alloc.
std::span<std::byte> reserve_pages(std::size_t bytes);
void open_pages(std::span<std::byte> pages);
void release_pages(std::span<std::byte> pages);

// Standard input, with no translation of line ends.
std::FILE* binary_input();

}  // namespace formula77::driver
