#include "background_call.hpp"

#include <nanobind/nanobind.h>

#include <chrono>
#include <thread>
#include <utility>
#include <vector>

#include "dump.hpp"

namespace parcelate::python {
namespace {

constexpr std::chrono::milliseconds kSignalInterval(50);

/// While Python shuts down, it ends a daemon thread that asks for the GIL by unwinding its stack,
/// which would abort the process here. Such a thread waits for the exit instead.
[[noreturn]] void wait_for_exit() {
  while (true) std::this_thread::sleep_for(std::chrono::hours(1));
}

void take_gil(PyThreadState* state) {
  try {
    PyEval_RestoreThread(state);
  } catch (...) {
    wait_for_exit();
  }
}

void check_signals() {
  if (PyErr_CheckSignals() != 0) throw nb::python_error();
}

class Mailbox {
 public:
  /// Never destroyed, as a daemon thread may use it while the process exits.
  static Mailbox& shared() {
    static auto* const mailbox = new Mailbox;
    return *mailbox;
  }

  void post(const std::string& message) {
    const std::lock_guard lock(mutex_);
    messages_.push_back(message);
  }

  std::vector<std::string> take() {
    const std::lock_guard lock(mutex_);
    return std::exchange(messages_, {});
  }

 private:
  std::mutex mutex_;
  std::vector<std::string> messages_;
};

}  // namespace

void BackgroundCall::run(const std::function<void()>& work) {
  std::exception_ptr failure;
  std::thread worker([&] {
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    done_ = true;
    changed_.notify_all();
  });
  serve();
  worker.join();
  if (python_failure_) std::rethrow_exception(python_failure_);
  if (failure) std::rethrow_exception(failure);
}

void BackgroundCall::serve() {
  while (true) {
    PyThreadState* state = PyEval_SaveThread();
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, kSignalInterval, [this] { return done_ || callback_ != nullptr; });
    const bool done = done_;
    const std::function<void()>* callback = callback_;
    lock.unlock();
    take_gil(state);

    attempt(check_signals);
    for (const std::string& message : Mailbox::shared().take()) attempt([&] { warn(message); });
    if (done) return;
    if (callback == nullptr) continue;
    attempt(*callback);
    lock.lock();
    callback_ = nullptr;
    changed_.notify_all();
  }
}

void BackgroundCall::attempt(const std::function<void()>& callback) {
  if (python_failure_) return;
  try {
    callback();
  } catch (const std::exception&) {
    python_failure_ = std::current_exception();
    stop = true;
  } catch (...) {
    wait_for_exit();
  }
}

void BackgroundCall::call_back(const std::function<void()>& callback) {
  const std::lock_guard turn(one_callback_);
  std::unique_lock lock(mutex_);
  callback_ = &callback;
  changed_.notify_all();
  changed_.wait(lock, [this] { return callback_ == nullptr; });
}

std::function<void(const std::string&)> BackgroundCall::notices() {
  return [this](const std::string& message) { call_back([&] { warn(message); }); };
}

void BackgroundCall::post_notice(const std::string& message) {
  Mailbox::shared().post(message);
}

}  // namespace parcelate::python
