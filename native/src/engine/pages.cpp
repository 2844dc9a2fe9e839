#include "engine/pages.h"

#if defined(__linux__)
#include <sys/mman.h>
#endif

#include "engine/buffer.h"

namespace formula77 {

void prefer_large_pages([[maybe_unused]] const Column& output) {
#if defined(MADV_HUGEPAGE)
  constexpr std::size_t kLargePage = 2 << 20;
  const auto address = reinterpret_cast<std::uintptr_t>(output.data);
  const std::uintptr_t begin = round_up(address, kLargePage);
  const std::uintptr_t end = round_down(address + output.bytes(), kLargePage);
  if (begin >= end) return;
  auto* const start = reinterpret_cast<void*>(begin);
  // An array that is in use is left as it is: moving it to large pages can make its columns clash in the cache.
  unsigned char is_resident = 0;
  if (mincore(start, 1, &is_resident) != 0 || (is_resident & 1)) return;
  // Where the system declines, the job only takes longer.
  madvise(start, end - begin, MADV_HUGEPAGE);
#endif
}

}  // namespace formula77
