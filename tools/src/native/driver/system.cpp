#include "system.h"

#include <new>

#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <sys/mman.h>
#include <unistd.h>
#endif

namespace formula77::driver {

#if defined(_WIN32)
std::size_t page_bytes() {
  SYSTEM_INFO system;
  GetSystemInfo(&system);
  return system.dwPageSize;
}

std::span<std::byte> reserve_pages(std::size_t bytes) {
  void* pages = VirtualAlloc(nullptr, bytes, MEM_RESERVE, PAGE_NOACCESS);
  if (!pages) throw std::bad_alloc();
  return {static_cast<std::byte*>(pages), bytes};
}

void open_pages(std::span<std::byte> pages) {
  if (!pages.empty()) VirtualAlloc(pages.data(), pages.size(), MEM_COMMIT, PAGE_READWRITE);
}

void release_pages(std::span<std::byte> pages) { VirtualFree(pages.data(), 0, MEM_RELEASE); }

std::FILE* binary_input() {
  _setmode(_fileno(stdin), _O_BINARY);
  return stdin;
}
#else
std::size_t page_bytes() { return static_cast<std::size_t>(sysconf(_SC_PAGESIZE)); }

std::span<std::byte> reserve_pages(std::size_t bytes) {
  void* pages = mmap(nullptr, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (pages == MAP_FAILED) throw std::bad_alloc();
  return {static_cast<std::byte*>(pages), bytes};
}

void open_pages(std::span<std::byte> pages) { mprotect(pages.data(), pages.size(), PROT_READ | PROT_WRITE); }

void release_pages(std::span<std::byte> pages) { munmap(pages.data(), pages.size()); }

std::FILE* binary_input() { return stdin; }
#endif

}  // namespace formula77::driver
