#include "roads/map/child_process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <condition_variable>
#include <csignal>
#include <fstream>
#include <mutex>
#include <system_error>
#include <thread>
#include <tuple>
#include <utility>

namespace parcelate {
namespace {

constexpr int kCannotRun = 127;

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (std::string& text : texts) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

/// Runs between fork and exec, where nothing but system calls is safe.
[[noreturn]] void become_program(pid_t parent, int output, char* const* command,
                                 char* const* variables) {
  ::setsid();
  // The parent may have died just before the request took effect.
  if (::prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || ::getppid() != parent) ::_exit(kCannotRun);
  // The copy lies above the standard descriptors, whichever of those the parent had closed.
  const int copy = ::fcntl(output, F_DUPFD, STDERR_FILENO + 1);
  ::dup2(::open("/dev/null", O_RDONLY), STDIN_FILENO);
  ::dup2(copy, STDOUT_FILENO);
  ::dup2(copy, STDERR_FILENO);
  // It must not keep the parent's sockets and pipes open.
  if (::syscall(SYS_close_range, STDERR_FILENO + 1, ~0U, 0) != 0) {
    constexpr int kUsualLimit = 1024;
    for (int descriptor = STDERR_FILENO + 1; descriptor < kUsualLimit; ++descriptor) {
      ::close(descriptor);
    }
  }
  sigset_t none;
  ::sigemptyset(&none);
  ::sigprocmask(SIG_SETMASK, &none, nullptr);
  ::execve(command[0], command, variables);
  ::_exit(kCannotRun);
}

std::optional<std::string> failure_in(int status) {
  if (WIFSIGNALED(status)) {
    return fmt::format("was killed by signal {}{}", WTERMSIG(status),
                       WTERMSIG(status) == SIGKILL ? ", perhaps for lack of memory" : "");
  }
  if (WEXITSTATUS(status) == 0) return std::nullopt;
  if (WEXITSTATUS(status) == kCannotRun) return "could not be started";
  return fmt::format("ended with status {}", WEXITSTATUS(status));
}

}  // namespace

/// The kernel kills a child when the thread that forked it ends, not the process. So each child has
/// a thread that lives as long as it does.
struct ChildProcess::Keeper {
  void run(std::vector<std::string> command, std::vector<std::string> variables) {
    sigset_t all;
    ::sigfillset(&all);
    ::pthread_sigmask(SIG_SETMASK, &all, nullptr);
    const std::vector<char*> arguments = pointers_to(command);
    const std::vector<char*> environment = pointers_to(variables);
    std::array<int, 2> ends{-1, -1};
    const pid_t forked = ::pipe2(ends.data(), O_CLOEXEC) == 0 ? ::fork() : -1;
    if (forked == 0) become_program(owner, ends[1], arguments.data(), environment.data());
    const std::error_code error(errno, std::generic_category());
    ::close(ends[1]);
    if (forked > 0) follow(forked, ends[0]);
    ::close(ends[0]);
    const std::scoped_lock lock(mutex);
    if (forked < 0) failure = "could not be started: " + error.message();
    ended = true;
    changed.notify_all();
  }

  void follow(pid_t forked, int pipe) {
    constexpr std::size_t kKept = 4096;
    std::unique_lock lock(mutex);
    child = forked;
    changed.notify_all();
    lock.unlock();
    std::array<char, kKept> bytes{};
    for (ssize_t count = 0; (count = ::read(pipe, bytes.data(), bytes.size())) > 0;) {
      const std::scoped_lock appending(mutex);
      output.append(bytes.data(), count);
      if (output.size() > 2 * kKept) output.erase(0, output.size() - kKept);
      changed.notify_all();
    }
    // It is reaped only under the lock, so that nobody kills another process that gets its id.
    siginfo_t info{};
    ::waitid(P_PID, forked, &info, WEXITED | WNOWAIT);
    lock.lock();
    int status = 0;
    ::waitpid(std::exchange(child, 0), &status, 0);
    failure = failure_in(status);
    ended = true;
  }

  const pid_t owner = ::getpid();
  std::mutex mutex;
  std::condition_variable changed;
  pid_t child = 0;
  bool ended = false;
  std::optional<std::string> failure;
  std::string output;
  std::thread thread;
};

ChildProcess::ChildProcess(std::vector<std::string> command, std::vector<std::string> variables)
    : keeper_(std::make_unique<Keeper>()) {
  for (char** variable = environ; *variable != nullptr; ++variable)
    variables.emplace_back(*variable);
  keeper_->thread =
      std::thread(&Keeper::run, keeper_.get(), std::move(command), std::move(variables));
  std::unique_lock lock(keeper_->mutex);
  keeper_->changed.wait(lock, [this] { return keeper_->child != 0 || keeper_->ended; });
}

ChildProcess::~ChildProcess() {
  // A fork of this process has neither the thread nor the right to end the program.
  if (::getpid() != keeper_->owner) {
    std::ignore = keeper_.release();
    return;
  }
  {
    const std::scoped_lock lock(keeper_->mutex);
    if (keeper_->child != 0) ::kill(keeper_->child, SIGKILL);
  }
  keeper_->thread.join();
}

bool ChildProcess::wait_for_news() {
  std::unique_lock lock(keeper_->mutex);
  if (!keeper_->ended) keeper_->changed.wait_for(lock, std::chrono::milliseconds(20));
  return keeper_->ended;
}

bool ChildProcess::has_ended() const {
  const std::scoped_lock lock(keeper_->mutex);
  return keeper_->ended;
}

double ChildProcess::memory() const {
  constexpr double kKilobyte = 1024;
  std::unique_lock lock(keeper_->mutex);
  std::ifstream status(fmt::format("/proc/{}/status", keeper_->child));
  lock.unlock();
  double total = 0;
  for (std::string word; status >> word;) {
    const bool counts = word == "RssAnon:" || word == "VmSwap:";
    if (double kilobytes = 0; counts && status >> kilobytes) total += kilobytes * kKilobyte;
  }
  return total;
}

std::string ChildProcess::output() const {
  const std::scoped_lock lock(keeper_->mutex);
  return keeper_->output;
}

std::optional<std::string> ChildProcess::failure() const {
  const std::scoped_lock lock(keeper_->mutex);
  return keeper_->failure;
}

}  // namespace parcelate
