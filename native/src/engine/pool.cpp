#include "engine/pool.h"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace formula77 {
namespace {

// Yielding would be no substitute: on a busy machine it gives away milliseconds.
void relax() {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#endif
}

// Sleeping and waking take longer than many jobs do, so a thread watches for a moment first.
template <class Condition>
void watch_briefly(const Condition& condition) {
  const auto limit = std::chrono::steady_clock::now() + std::chrono::microseconds(50);
  while (!condition() && std::chrono::steady_clock::now() < limit) relax();
}

std::exception_ptr attempt(const std::function<void()>& work) {
  try {
    work();
    return nullptr;
  } catch (...) {
    return std::current_exception();
  }
}

class Pool {
 public:
  void share(unsigned helpers, const std::function<void()>& work) {
    Offer offer = {work, helpers};
    post(offer);
    const std::exception_ptr error = attempt(work);
    withdraw(offer);
    if (error) std::rethrow_exception(error);
    if (offer.error) std::rethrow_exception(offer.error);
  }

 private:
  // Changed only under the mutex.
  struct Offer {
    const std::function<void()>& work;
    unsigned vacancies;
    std::atomic<unsigned> working = 0;
    std::exception_ptr error = nullptr;
  };

  void post(Offer& offer) {
    const unsigned helpers = offer.vacancies;
    {
      const std::lock_guard lock(mutex_);
      grow(helpers);
      offers_.push_back(&offer);
      has_offers_ = true;
    }
    for (unsigned i = 0; i < helpers; i++) offered_.notify_one();
  }

  // Waits only for threads that have started on it.
  void withdraw(Offer& offer) {
    std::unique_lock lock(mutex_);
    close(offer);
    const auto is_done = [&] { return offer.working == 0; };
    lock.unlock();
    watch_briefly(is_done);
    lock.lock();
    finished_.wait(lock, is_done);
  }

  void close(Offer& offer) {
    std::erase(offers_, &offer);
    has_offers_ = !offers_.empty();
  }

  void grow(unsigned size) {
    try {
      for (; size_ < size; size_++) std::thread([this] { serve(); }).detach();
    } catch (const std::system_error&) {
      // The system allows no more threads. Those that exist, or the caller alone, will do the work.
    }
  }

  [[noreturn]] void serve() {
    for (;;) {
      watch_briefly([&] { return has_offers_.load(); });
      std::unique_lock lock(mutex_);
      offered_.wait(lock, [&] { return !offers_.empty(); });
      Offer& offer = *offers_.front();
      if (--offer.vacancies == 0) close(offer);
      offer.working++;
      lock.unlock();
      std::exception_ptr error = attempt(offer.work);
      lock.lock();
      if (error) offer.error = std::move(error);
      if (--offer.working == 0) finished_.notify_all();
    }
  }

  std::mutex mutex_;
  std::condition_variable offered_;
  std::condition_variable finished_;
  std::vector<Offer*> offers_;
  std::atomic<bool> has_offers_ = false;
  unsigned size_ = 0;
};

}  // namespace

void share_with_pool(unsigned threads, const std::function<void()>& work) {
  // Never destroyed: its threads are detached, so they neither keep the process alive nor hold up its exit.
  static Pool& pool = *new Pool;
  pool.share(threads - 1, work);
}

}  // namespace formula77
