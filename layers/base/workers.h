#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace shadervet {

// A thread pool for large calls. Threads start on first need. It can be used from any thread, including its own.
class Workers {
  public:
    using StartThread = std::thread (*)(std::function<void()> body);

    // With no threads, the caller does all the work.
    Workers() = default;
    Workers(size_t most_threads, StartThread start) : most_threads_(most_threads), start_(start) {}
    ~Workers();
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    bool can_help() const { return most_threads_ != 0; }

    // Runs `work` for each index below `count`, on this thread and any idle workers, and returns when all is done.
    // After an exception no further index is begun, and the exception is thrown here.
    void for_each(size_t count, const std::function<void(size_t)>& work);

  private:
    struct Job;

    void start_threads(size_t wanted);
    void serve();
    void run_next(Job& job, std::unique_lock<std::mutex>& lock);

    const size_t most_threads_ = 0;
    const StartThread start_ = nullptr;
    std::mutex mutex_;
    std::condition_variable has_work_;
    std::condition_variable has_finished_;
    std::vector<Job*> open_jobs_;  // The jobs that still have an index to hand out.
    std::vector<std::thread> threads_;
    bool is_stopped_ = false;
};

}  // namespace shadervet
