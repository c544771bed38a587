#include "serve/serve.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <semaphore.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <system_error>
#include <thread>

#include "parcelate/error.hpp"
#include "serve/http/listener.hpp"
#include "serve/jobs/store.hpp"
#include "serve/log.hpp"
#include "serve/service.hpp"

namespace parcelate::serve {
namespace {

namespace fs = std::filesystem;

/// Counts SIGTERM and SIGINT, whichever thread gets them.
sem_t stop_signals;

void catch_stop_signals() {
  ::sem_init(&stop_signals, 0, 0);
  struct sigaction action {};
  action.sa_handler = [](int /*number*/) { ::sem_post(&stop_signals); };
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGTERM, &action, nullptr);
  ::sigaction(SIGINT, &action, nullptr);
}

void wait_for_stop_signal() {
  while (::sem_wait(&stop_signals) != 0) continue;
}

/// Waits until all is done, the time is up, or another signal comes.
void wait_until(const std::function<bool()>& is_done, double seconds) {
  constexpr std::chrono::milliseconds kTick(20);
  const Clock::time_point began = Clock::now();
  while (!is_done() && seconds_since(began) < seconds) {
    // Tools such as timeout send one request twice: to the process, and to its group.
    if (::sem_trywait(&stop_signals) == 0 && seconds_since(began) >= 1) return;
    std::this_thread::sleep_for(kTick);
  }
}

/// The lock lasts as long as the descriptor, however the process ends.
Descriptor take_data_folder(const fs::path& data) try {
  fs::create_directories(data);
  Descriptor lock = open_to_write(data / "lock");
  if (::flock(lock.get(), LOCK_EX | LOCK_NB) != 0) {
    throw InputError(fmt::format("{}: another service uses this folder; give each its own --data",
                                 data.string()));
  }
  Store::require_known(data);
  std::error_code still_in_use;
  fs::remove_all(data / "work", still_in_use);
  fs::create_directories(data / "work");
  return lock;
} catch (const std::system_error& error) {
  throw InputError(
      fmt::format("{}: cannot use the data folder: {}", data.string(), error.code().message()));
}

/// A connection may hold a socket, a file and the socket of a worker.
void allow_many_files() {
  rlimit files{};
  ::getrlimit(RLIMIT_NOFILE, &files);
  files.rlim_cur = files.rlim_max;
  ::setrlimit(RLIMIT_NOFILE, &files);
}

void announce(const Settings& settings, const std::string& url) {
  std::printf("Listening on %s\nKeeping jobs and days in %s\n", url.c_str(), settings.data.c_str());
  // Users of vroom-express expect an OSRM server to be asked without a flag.
  if (!settings.has_roads) {
    std::puts("Travel without a matrix is estimated; for roads, give --osrm URL or --map FILE");
  }
  std::puts("Open the address in a browser for the planner");
  std::fflush(stdout);
}

}  // namespace

void run(Settings settings, const std::function<void()>& prepare) {
  constexpr double kSecondsForLastAnswers = 5;
  Listener listener =
      listen_on(settings.host, settings.port, settings.allow_anyone || !settings.token.empty());
  // The data folder holds orders, which are not for the machine's other users.
  ::umask(0077);
  settings.data = fs::absolute(settings.data);
  const Descriptor lock = take_data_folder(settings.data);
  allow_many_files();
  prepare();

  catch_stop_signals();
  Service service(settings, listener.is_loopback, settings.data / "work");
  HttpServer server(std::move(listener.socket),
                    {.connections = settings.max_connections, .patience = settings.read_timeout},
                    service);
  announce(settings, listener.url);

  wait_for_stop_signal();
  service.drain(settings.drain_seconds);
  server.stop_accepting();
  log_line("draining");
  const auto is_done = [&] { return server.open_requests() == 0 && !service.runs_jobs(); };
  wait_until(is_done, settings.drain_seconds);
  service.hurry();
  wait_until([&] { return is_done() && server.open_streams() == 0; }, kSecondsForLastAnswers);
}

}  // namespace parcelate::serve
