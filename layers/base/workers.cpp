#include "base/workers.h"

#include <algorithm>
#include <exception>
#include <utility>

namespace shadervet {

struct Workers::Job {
    const std::function<void(size_t)>& work;
    size_t count;
    size_t next = 0;
    size_t running = 0;
    std::exception_ptr failure;
};

void Workers::for_each(size_t count, const std::function<void(size_t)>& work) {
    if (count == 0) {
        return;
    }
    Job job{work, count};
    std::unique_lock lock(mutex_);
    open_jobs_.push_back(&job);
    start_threads(std::min(count - 1, most_threads_));
    has_work_.notify_all();
    while (job.next < job.count) {
        run_next(job, lock);
    }
    has_finished_.wait(lock, [&] { return job.running == 0; });
    if (job.failure) {
        std::rethrow_exception(job.failure);
    }
}

Workers::~Workers() {
    std::unique_lock lock(mutex_);
    is_stopped_ = true;
    lock.unlock();
    has_work_.notify_all();
    for (std::thread& thread : threads_) {
        thread.join();
    }
}

void Workers::start_threads(size_t wanted) {
    try {
        while (threads_.size() < wanted) {
            threads_.reserve(wanted);  // If push_back threw, destroying the thread would call std::terminate.
            threads_.push_back(start_([this] { serve(); }));
        }
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): the caller does the work itself.
    }
}

void Workers::serve() {
    std::unique_lock lock(mutex_);
    while (true) {
        has_work_.wait(lock, [&] { return is_stopped_ || !open_jobs_.empty(); });
        if (is_stopped_) {
            return;
        }
        run_next(*open_jobs_.back(), lock);
    }
}

void Workers::run_next(Job& job, std::unique_lock<std::mutex>& lock) {
    const size_t index = job.next++;
    if (job.next == job.count) {
        std::erase(open_jobs_, &job);
    }
    ++job.running;
    lock.unlock();
    std::exception_ptr failure;
    try {
        job.work(index);
    } catch (...) {
        failure = std::current_exception();
    }
    lock.lock();
    if (failure) {
        job.failure = std::exchange(failure, nullptr);
        job.next = job.count;
        std::erase(open_jobs_, &job);
    }
    if (--job.running == 0 && job.next == job.count) {
        has_finished_.notify_all();
    }
}

}  // namespace shadervet
